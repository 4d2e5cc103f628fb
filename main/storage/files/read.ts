import type { Annotations } from '../../../core/formats/reading/annotations.ts';
import type { ByteSource } from '../../../core/formats/reading/byte-source.ts';
import type { FileRecording } from '../../../core/formats/reading/recording.ts';
import type { LayoutPreview } from '../../../core/formats/preview.ts';
import { annotationsFrom, isRecording, recordingFrom } from '../../../core/formats/read.ts';
import type { Row } from '../../../core/formats/text/grid.ts';
import type { ReadOptions } from '../../../core/model/read-options.ts';
import type { Span } from '../../../core/model/spans.ts';
import { openFile, withFile } from './file-source.ts';

export interface OpenRecording extends FileRecording {
  close(): void;
}

/** Reads the header and the annotations, and no samples. The file stays open until `close`. */
export function openRecording(file: string, options: ReadOptions = {}, segments?: Span[]): OpenRecording {
  const source = openFile(file);
  try {
    return { ...recordingFrom(source, options, segments), close: source.close };
  } catch (error) {
    source.close();
    throw error;
  }
}

/** True for a recording with signals, false for any other file. Throws where such a file is damaged. */
export function isRecordingFile(file: string): boolean {
  return withFile(file, isRecording);
}

/** The stages and events of a hypnogram, a label file or a recording. */
export function readAnnotations(file: string, options: ReadOptions = {}): Promise<Annotations> {
  return whileOpen(file, (source) => annotationsFrom(source, options));
}

/** How a hypnogram or label file is read, column by column, whether or not that succeeds. */
export async function previewFile(file: string, options: ReadOptions = {}): Promise<LayoutPreview> {
  const { previewLayout } = await import('../../../core/formats/preview.ts');
  return whileOpen(file, (source) => previewLayout(source, options));
}

/** The rows of any table in text or Excel, however it was saved. */
export async function readRows(file: string): Promise<Row[]> {
  const { rowsFrom } = await import('../../../core/formats/label-file.ts');
  return whileOpen(file, rowsFrom);
}

async function whileOpen<T>(file: string, work: (source: ByteSource) => Promise<T>): Promise<T> {
  const source = openFile(file);
  try {
    return await work(source);
  } finally {
    source.close();
  }
}
