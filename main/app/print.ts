import { session, WebContentsView } from 'electron';
import type { Printable } from '../storage/export/frozen-report.ts';
import { APP_SCHEME } from './security.ts';

/** Kept in memory only, so no report is left in a cache on disk. */
const PARTITION = 'print';
/** Newer versions of Chromium would print the document's own footer as well as the template. */
const NO_MARGIN_BOXES = '<style>@page { @bottom-left { content: none; } @bottom-right { content: none; } }</style>';

let lastPrint: Promise<unknown> = Promise.resolve();

/** One at a time, since the session serves one document. */
export function printToPdf(printable: Printable): Promise<Uint8Array> {
  const printed = lastPrint.then(() => print(printable));
  lastPrint = printed.catch(() => undefined);
  return printed;
}

async function print({ html, footer }: Printable): Promise<Uint8Array> {
  const { protocol } = session.fromPartition(PARTITION);
  const page = html.replace('</head>', `${NO_MARGIN_BOXES}</head>`);
  protocol.handle(APP_SCHEME, () => new Response(page, { headers: { 'Content-Type': 'text/html; charset=utf-8' } }));
  // A view needs no window, which Electron cannot make where there is no display.
  const view = new WebContentsView({
    webPreferences: { partition: PARTITION, sandbox: true, contextIsolation: true, spellcheck: false },
  });
  try {
    await view.webContents.loadURL(`${APP_SCHEME}://report/`);
    return await view.webContents.printToPDF({
      preferCSSPageSize: true,
      printBackground: true,
      displayHeaderFooter: true,
      headerTemplate: '<span></span>',
      footerTemplate: footer,
      generateTaggedPDF: true,
      generateDocumentOutline: true,
    });
  } finally {
    view.webContents.close();
    protocol.unhandle(APP_SCHEME);
  }
}
