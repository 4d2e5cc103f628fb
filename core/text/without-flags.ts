// Warnings are worded once, and stored with the command's flags in them. The window and the report name controls instead.

const READING = '“Columns, start and stage codes”';

/** In order: the first that matches a flag takes it away. */
const CONTROLS: [flag: RegExp, words: string][] = [
  [/ \(--channel\)/g, ' in Detect'],
  [/ \(--band auto\)/g, ': tick Automatic beside Band, in Detect'],
  [/ \(--duration ([\d.]+)-([\d.]+)\)/g, ' in Detect, such as $1 to $2 s'],
  [/ \(--offset (-?[\d.]+)\)/g, `, so their time 0 lies at $1 s. Enter that under ${READING} when importing them`],
  [/ \(--(?:offset|columns)\)(?=,? or .*\(--(?:offset|columns)\))/g, ''],
  [/ \(--(?:offset|columns|stage-codes)[^)]*\)/g, `, under ${READING}`],
  [/: --offset 0 (.*?) --offset /g, ': at 0 s $1 at '],
  [/say so \(--gaps \w+\)/g, 'import it with the command, which can be told so'],
  [/ or with report's --span/g, ''],
  [/ (?:Choose one with|To (?:take|use) (?:it|one), add) --(?:hypnogram|labels).*/g, ''],
];

export function withoutFlags(text: string): string {
  return text.includes('--') ? CONTROLS.reduce((said, [flag, words]) => said.replace(flag, words), text) : text;
}
