import { InputError } from '../../model/input-error.ts';
import { bytesAt, startsWith, type ByteSource } from './byte-source.ts';

const EXPORT_EDF = 'Export it as EDF or EDF+.';
const UNPACK = 'Unpack it first.';

/** Files that people bring in place of one that can be read, by their first bytes. */
const FOREIGN: [signature: string, what: string, remedy: string][] = [
  ['\x1f\x8b', 'a gzip archive', UNPACK],
  ['7z\xbc\xaf', 'a 7-Zip archive', UNPACK],
  ['Rar!', 'a RAR archive', UNPACK],
  ['\xd0\xcf\x11\xe0', 'an old or password-protected Office file', 'Save it as CSV, or as .xlsx with no password.'],
  ['%PDF', 'a PDF document', 'Export the stages or events as text.'],
  ['{\\rtf', 'a rich-text document', 'Save it as plain text.'],
  ['MATLAB ', 'a MATLAB or EEGLAB file', 'Export signals as EDF, and labels as CSV.'],
  ['\x89HDF', 'an HDF5 file', 'Export signals as EDF, and labels as CSV.'],
  ['\x93NUMPY', 'a NumPy array', 'Export signals as EDF, and labels as CSV.'],
  ['GDF ', 'a GDF recording', EXPORT_EDF],
  ['Brain Vision Data Exchange Header', 'a BrainVision recording', EXPORT_EDF],
  ['BrainVision Data Exchange Header', 'a BrainVision recording', EXPORT_EDF],
  ['SQLite format 3', 'a database', 'If it is a Spindlescope project, open it as a project.'],
  ['version https://git-lfs', 'a Git LFS pointer, not the file itself', 'Fetch the file with "git lfs pull".'],
];

/** Throws for an empty file, and for one of a known kind that cannot be read. */
export function refuseUnsupported(source: ByteSource): void {
  const file = source.name;
  if (source.size === 0)
    throw new InputError({ file, cause: 'The file is empty.', remedy: 'Copy or export it again.' });
  const head = bytesAt(source, 0, 64);
  const match = FOREIGN.find(([signature]) => startsWith(head, signature));
  if (match) throw new InputError({ file, cause: `This is ${match[1]}, not EDF or a label file.`, remedy: match[2] });
}
