import { expect, test } from 'vitest';
import { classifyFolder, type Computer } from '../../../../main/storage/files/location.ts';

const computer = (platform, home, files: string[], mounts = '', environment = {}): Computer => ({
  platform,
  home,
  environment,
  exists: (file) => files.includes(file),
  mountTable: () => mounts,
});

const windows = computer('win32', 'C:\\Users\\t', ['D:\\lab\\.stfolder'], '', { OneDriveCommercial: 'D:\\Klinik' });
const mac = computer(
  'darwin',
  '/Users/t',
  ['/Users/t/Library/Mobile Documents/com~apple~CloudDocs/Documents'],
  '/dev/disk3s1 on / (apfs, local, journaled)\n//t@server/lab on /Volumes/Sleep lab (smbfs, nodev, mounted by t)\n',
);
const linux = computer(
  'linux',
  '/home/t',
  [],
  '/dev/sda1 / ext4 rw 0 0\nserver:/lab /mnt/sleep\\040lab nfs4 rw 0 0\n/dev/sdb1 /mnt/sleep\\040lab/usb vfat rw 0 0\n',
);

test.each([
  ['C:\\Users\\t\\Documents', windows, null],
  ['\\\\?\\C:\\Users\\t', windows, null],
  ['C:\\About OneDrive', windows, null],
  ['\\\\server\\lab\\nights', windows, 'network'],
  ['\\\\?\\UNC\\server\\lab', windows, 'network'],
  ['C:\\Users\\t\\OneDrive - Hospital\\Documents', windows, 'OneDrive'],
  ['d:\\klinik\\Schlaf', windows, 'OneDrive'],
  ['G:\\My Drive', windows, 'Google Drive'],
  ['D:\\lab\\2026', windows, 'Syncthing'],
  ['/Users/t/Desktop', mac, null],
  ['/Users/t/Documents/Sleep', mac, 'iCloud'],
  ['/Users/t/Library/CloudStorage/OneDrive-Hospital/Sleep', mac, 'OneDrive'],
  ['/Volumes/Sleep lab/2026', mac, 'network'],
  ['/home/t/Dropbox', linux, 'Dropbox'],
  ['/mnt/sleep lab', linux, 'network'],
  ['/mnt/sleep lab/usb/nights', linux, null],
  ['/mnt/sleep laboratory', linux, null],
])('%s', (folder, system, expected) => {
  const place = classifyFolder(folder, system);
  expect(place && (place.kind === 'network' ? 'network' : place.service)).toBe(expected);
});
