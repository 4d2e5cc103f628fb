import { InputError } from '../../core/model/input-error.ts';

/** Sharp in print at the size that a report shows it, and small enough to go into every report. */
const LARGEST = { width: 900, height: 300 };

/** Any picture that the window can show, as the data URL of a PNG. */
export async function readLogo(file: File): Promise<string> {
  const picture = await createImageBitmap(file).catch(() => {
    throw new InputError({
      file: file.name,
      cause: 'This is not a picture that can be read.',
      remedy: 'Choose a PNG or JPEG file.',
    });
  });
  const scale = Math.min(1, LARGEST.width / picture.width, LARGEST.height / picture.height);
  const [width, height] = [picture.width, picture.height].map((side) => Math.max(1, Math.round(side * scale)));
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d');
  if (context) Object.assign(context, { imageSmoothingQuality: 'high' }).drawImage(picture, 0, 0, width, height);
  picture.close();
  return canvas.toDataURL('image/png');
}
