import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { resolveExisting } from './paths.ts';

/** A place where locks may not hold, or where another program may copy or replace a file that is open. */
export type SharedPlace = { kind: 'network' } | { kind: 'synchronised'; service: string };

/** What is asked of the computer. */
export interface Computer {
  platform: NodeJS.Platform;
  environment: Record<string, string | undefined>;
  home: string;
  exists(file: string): boolean;
  /** Linux's /proc/self/mounts, or what macOS's `mount` prints. */
  mountTable(): string;
}

const SERVICE_FOLDERS: Record<string, RegExp> = {
  OneDrive: /^OneDrive( ?- ?.+)?$/i,
  Dropbox: /^Dropbox( \(.+\))?$|.+ Dropbox$/i,
  'Google Drive': /^(Google ?Drive(-.+)?|My Drive|Shared drives)$/i,
  iCloud: /^(iCloud ?Drive|Mobile Documents)$/i,
  Nextcloud: /^Nextcloud\d*$/i,
  ownCloud: /^ownCloud\d*$/i,
  'a cloud service': /^(CloudStorage|Box Sync|SynologyDrive|Seafile)$/i,
};
/** What a service keeps at the top of a folder of any name. */
const SERVICE_MARKERS = {
  '.dropbox.cache': 'Dropbox',
  '.stfolder': 'Syncthing',
  '.nextcloudsync.log': 'Nextcloud',
  '.owncloudsync.log': 'ownCloud',
  '.tmp.driveupload': 'Google Drive',
  '.849C9593-D756-4E56-8D6E-42412F2A707B': 'OneDrive',
};
const NETWORK_SYSTEMS =
  /^(nfs\d?|cifs|smb\w*|afpfs|webdav|davfs|afs|ceph|lustre|gpfs|beegfs|fuse\.(sshfs|rclone|glusterfs|gvfsd-fuse))$/;

const THIS_COMPUTER: Computer = {
  platform: process.platform,
  environment: process.env,
  home: homedir(),
  exists: existsSync,
  mountTable() {
    try {
      return process.platform === 'darwin'
        ? execFileSync('/sbin/mount', { encoding: 'utf8', timeout: 2000 })
        : readFileSync('/proc/self/mounts', 'utf8');
    } catch {
      return '';
    }
  },
};

/** Null for a folder that seems to be on a plain local disk. */
export function findSharedPlace(folder: string): SharedPlace | null {
  // The real path follows links, and on Windows turns a mapped drive into \\server\share.
  return classifyFolder(resolveExisting(folder), THIS_COMPUTER);
}

export function classifyFolder(folder: string, computer: Computer): SharedPlace | null {
  if (isOnNetwork(folder, computer)) return { kind: 'network' };
  const service = findService(folder, computer);
  return service ? { kind: 'synchronised', service } : null;
}

/** Ends the sentence "The project is ...". */
export function describePlace(place: SharedPlace): string {
  return place.kind === 'network' ? 'on a network drive' : `in a folder that ${place.service} synchronises`;
}

function isOnNetwork(folder: string, { platform, mountTable }: Computer): boolean {
  if (platform === 'win32') return /^\\\\(?![?.]\\)|^\\\\[?.]\\UNC\\/i.test(folder);
  const line = platform === 'darwin' ? /^.+? on (.+) \(([^,)]+)/gm : /^\S+ (\S+) (\S+)/gm;
  const holders = [...mountTable().matchAll(line)]
    .map(([, point, system]) => ({ point: point.replaceAll('\\040', ' '), system }))
    .filter(({ point }) => `${folder}/`.startsWith(point.replace(/\/?$/, '/')))
    .sort((a, b) => a.point.length - b.point.length);
  return NETWORK_SYSTEMS.test(holders.at(-1)?.system ?? '');
}

function findService(folder: string, { platform, environment, home, exists }: Computer): string | undefined {
  const { dirname, basename, join, relative } = platform === 'win32' ? path.win32 : path.posix;
  const oneDrives = ['OneDrive', 'OneDriveCommercial', 'OneDriveConsumer'].flatMap((name) => environment[name] || []);
  const inCloud = (name: string): boolean => exists(join(home, 'Library/Mobile Documents/com~apple~CloudDocs', name));
  for (let at = folder; dirname(at) !== at; at = dirname(at)) {
    const name = basename(at);
    if (oneDrives.some((root) => relative(root, at) === '')) return 'OneDrive';
    if (platform === 'darwin' && dirname(at) === home && /^(Desktop|Documents)$/.test(name) && inCloud(name)) {
      return 'iCloud';
    }
    const service =
      Object.entries(SERVICE_FOLDERS).find(([, pattern]) => pattern.test(name))?.[0] ??
      Object.entries(SERVICE_MARKERS).find(([marker]) => exists(join(at, marker)))?.[1];
    if (service) return service;
  }
  return undefined;
}
