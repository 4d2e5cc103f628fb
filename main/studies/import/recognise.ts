import type { Annotations } from '../../../core/formats/reading/annotations.ts';
import { bytesAt } from '../../../core/formats/reading/byte-source.ts';
import { isOwnLabelFile, isOwnTable } from '../../../core/intake/roles.ts';
import { InputError } from '../../../core/model/input-error.ts';
import { withFile } from '../../storage/files/file-source.ts';
import { readRows } from '../../storage/files/read.ts';

const HEAD_BYTES = 1024;

/**
 * What this program wrote would otherwise pass for a scorer, and agree perfectly. `annotations` is null for a file
 * that could not be read as stages or labels.
 */
export async function isOwnExport(file: string, annotations: Annotations | null): Promise<boolean> {
  try {
    const head = new TextDecoder().decode(withFile(file, (source) => bytesAt(source, 0, HEAD_BYTES)));
    if (annotations && isOwnLabelFile(head, annotations)) return true;
    const mayBeTable = head.startsWith('PK') || /peak_to_peak|density_low/.test(head);
    return mayBeTable && isOwnTable((await readRows(file)).at(0)?.cells ?? []);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
