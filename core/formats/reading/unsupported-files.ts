import { InputError } from '../../model/input-error.ts';
import { bytesAt, startsWith, type ByteSource } from './byte-source.ts';

const EXPORT_EDF = 'Export it as EDF or EDF+.';
const WITH_MNE = 'or with MNE-Python (raw.export("night.edf")).';
const UNPACK = 'Unpack it first.';

/** Files that people bring in place of one that can be read, by their first bytes. */
const SIGNATURES: [signature: string, what: string, remedy: string][] = [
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
  ['SQLite format 3', 'a database', 'If it is a Spindlescope project, open it as a project.'],
  ['version https://git-lfs', 'a Git LFS pointer, not the file itself', 'Fetch the file with "git lfs pull".'],
];

interface Maker {
  what: string;
  /** `head` is the first bytes, a character each. */
  recognises(head: string, name: string): boolean;
  remedy: string;
}

const MFF: Omit<Maker, 'recognises'> = {
  what: 'an EGI MFF recording',
  remedy: `Export it as EDF+ with Net Station's File Export tool, ${WITH_MNE}`,
};

/** Other makers' recordings. Some have no signature, so their names must do. */
const MAKERS: Maker[] = [
  {
    what: 'an EEGLAB dataset',
    recognises: (head, name) => /\.fdt$/i.test(name) || (/\.set$/i.test(name) && /^(?:MATLAB |\x89HDF)/.test(head)),
    remedy: `Export it as EDF in EEGLAB (File > Export > Data to EDF/BDF/GDF file), ${WITH_MNE}`,
  },
  {
    what: 'an MNE FIF recording',
    recognises: (head, name) => head.startsWith('\0\0\0\x64\0\0\0\x1f') || /\.fif\.gz$/i.test(name),
    remedy: 'Export it as EDF with MNE-Python (raw.export("night.edf")).',
  },
  {
    what: 'a Nihon Kohden recording',
    recognises: (head) => /^(?:EEG-\d{4}[A-C]?|QI-403A|DAE-2100D?) {1,4}V\d\d\.\d\d/.test(head),
    remedy: `Export it as EDF+ in Neuroworkbench or Polysmith, or with EDFbrowser's Nihon Kohden converter.`,
  },
  {
    what: 'a Micromed recording',
    recognises: (head) => /^\* MICROMED/i.test(head),
    remedy: 'Export it as EDF+ in SystemPlus or Brain Quick.',
  },
  {
    ...MFF,
    recognises: (head, name) =>
      /\.mff(?:\.zip)?$/i.test(name) || /^signal\d+\.bin$/i.test(name) || head.includes('egi.com/info_mff'),
  },
];

/** An MFF recording is a folder. */
export function refuseUnsupportedFolder(folder: string): void {
  if (/\.mff[\\/]?$/i.test(folder)) throw refusal(folder, MFF);
}

function refusal(file: string, { what, remedy }: Omit<Maker, 'recognises'>): InputError {
  return new InputError({ file, cause: `This is ${what}, which Spindlescope does not read.`, remedy });
}

/** The samples of a BrainVision recording mean nothing without the header of the same name. */
export function findBrainVisionHeader(source: ByteSource): string | null {
  const header = source.name.replace(/\.(?:eeg|dat)$/i, '.vhdr');
  return header !== source.name && source.sibling?.(header) ? header : null;
}

/** Throws for an empty file, and for one of a known kind that cannot be read. */
export function refuseUnsupported(source: ByteSource): void {
  const file = source.name;
  if (source.size === 0)
    throw new InputError({ file, cause: 'The file is empty.', remedy: 'Copy or export it again.' });
  const head = bytesAt(source, 0, 256);
  const maker = MAKERS.find(({ recognises }) => recognises(String.fromCharCode(...head), file));
  if (maker) throw refusal(file, maker);
  const header = findBrainVisionHeader(source);
  if (header) {
    const cause = 'This file holds the samples of a BrainVision recording.';
    throw new InputError({ file, cause, remedy: `Choose its header, ${header}.` });
  }
  const match = SIGNATURES.find(([signature]) => startsWith(head, signature));
  if (match) throw new InputError({ file, cause: `This is ${match[1]}, not EDF or a label file.`, remedy: match[2] });
}
