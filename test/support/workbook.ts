import writeXlsxFile from 'write-excel-file/node';

/** An .xlsx file from sheets of plain values, by name. */
export function workbook(sheets) {
  const data = Object.entries(sheets).map(([sheet, rows]) => ({
    sheet,
    data: rows,
    dateFormat: 'dd/mm/yyyy hh:mm:ss',
  }));
  return writeXlsxFile(data).toBuffer();
}
