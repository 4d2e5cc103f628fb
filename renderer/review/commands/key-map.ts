import { toKeyCaps, toChord, type KeyPress } from '../../study/key-press.ts';

export interface Binding {
  words: string;
  /** The keys of one command, or of the two directions of a pair: back, then forward. */
  keys: string[] | [back: string[], forward: string[]];
  /** Holding the key down does not repeat it, so nothing is judged unseen. */
  once?: true;
}

export const KEY_MAP = {
  'Move through the night': {
    page: {
      words: 'Previous, next page',
      keys: [
        ['ArrowLeft', 'PageUp'],
        ['ArrowRight', 'PageDown'],
      ],
    },
    leap: { words: 'Ten pages back, on', keys: [['Shift+ArrowLeft'], ['Shift+ArrowRight']] },
    shift: { words: 'A tenth of a page back, on', keys: [['['], [']']] },
    ends: { words: 'First, last page', keys: [['Home'], ['End']] },
    goTo: { words: 'Go to an epoch or a time', keys: ['G'] },
  },
  'Step through spindles': {
    spindle: { words: 'Previous, next spindle', keys: [['Shift+S'], ['S']] },
    unreviewed: { words: 'Previous, next unreviewed', keys: [['Shift+N'], ['N']] },
    leastCertain: { words: 'Least certain unreviewed', keys: ['C'] },
    disagreement: { words: 'Previous, next disagreement', keys: [['Shift+X'], ['X']] },
    workingSet: { words: 'Work on the lane above, below', keys: [['Mod+Shift+ArrowUp'], ['Mod+Shift+ArrowDown']] },
    deselect: { words: 'Select nothing', keys: ['Escape'] },
    tiles: { words: 'To the tiles', keys: ['Space'], once: true },
  },
  Judge: {
    acceptAndGo: { words: 'Accept on all channels, move on', keys: ['F'], once: true },
    rejectAndGo: { words: 'Reject on all channels, move on', keys: ['D'], once: true },
    acceptPage: { words: 'Accept this page and turn', keys: ['Shift+F'], once: true },
    accept: { words: 'Accept on this channel, or add', keys: ['Enter'], once: true },
    reject: { words: 'Reject on this channel', keys: ['Delete', 'Backspace'], once: true },
    unjudge: { words: 'Back to unreviewed', keys: ['U'], once: true },
  },
  'Mark and measure': {
    stretch: { words: 'Select a stretch', keys: ['M'] },
    slide: { words: 'Slide the stretch', keys: [['Mod+ArrowLeft'], ['Mod+ArrowRight']] },
    slideFar: { words: 'Slide it further', keys: [['Mod+Shift+ArrowLeft'], ['Mod+Shift+ArrowRight']] },
    channel: { words: 'Move it a channel up, down', keys: [['Mod+ArrowUp'], ['Mod+ArrowDown']] },
    start: { words: 'Start 0.05 s earlier, later', keys: [['H'], ['J']] },
    end: { words: 'End 0.05 s earlier, later', keys: [['K'], ['L']] },
    startFar: { words: 'Start 0.5 s earlier, later', keys: [['Shift+H'], ['Shift+J']] },
    endFar: { words: 'End 0.5 s earlier, later', keys: [['Shift+K'], ['Shift+L']] },
  },
  'Stages, events and notes': {
    lockStages: { words: 'Unlock or lock stages and lights', keys: ['Mod+L'], once: true },
    stageW: { words: 'Wake', keys: ['W', '9'] },
    stageN1: { words: 'N1', keys: ['1'] },
    stageN2: { words: 'N2', keys: ['2'] },
    stageN3: { words: 'N3', keys: ['3'] },
    stageR: { words: 'REM', keys: ['R', '5'] },
    unscored: { words: 'Unscored', keys: ['0'] },
    artifact: { words: 'Mark or clear an artifact', keys: ['A'], once: true },
    nextArtifact: { words: 'Next artifact', keys: ['Shift+A'] },
    arousal: { words: 'Mark the stretch as an arousal', keys: ['I'], once: true },
    scoredEvent: { words: 'Previous, next scored event', keys: [['Shift+V'], ['V']] },
    lights: { words: 'Lights off, on at this epoch', keys: [['O'], ['Shift+O']], once: true },
    note: { words: 'Add a note', keys: ['T'], once: true },
  },
  Display: {
    height: {
      words: 'Shorter, taller traces',
      keys: [
        ['-', 'ArrowDown'],
        ['+', 'ArrowUp'],
      ],
    },
    zoom: { words: 'Longer, shorter page', keys: [['Mod+-'], ['Mod++']] },
    epochPage: { words: '30 s page', keys: ['Mod+0'] },
    sigma: { words: 'Sigma-band trace', keys: ['B'], once: true },
    panel: { words: 'Side panel', keys: ['E'], once: true },
    keys: { words: 'All keys', keys: ['?'], once: true },
  },
} satisfies Record<string, Record<string, Binding>>;

type Groups = typeof KEY_MAP;
export type CommandName = { [Group in keyof Groups]: keyof Groups[Group] }[keyof Groups];
export type Direction = -1 | 1;

interface BoundCommand {
  name: CommandName;
  direction: Direction;
  once: boolean;
}

/** The keys of each direction: one list, or two for a pair. */
export function splitKeys({ keys }: Binding): string[][] {
  return typeof keys[0] === 'string' ? [keys.flat()] : keys.map((side) => [side].flat());
}

const BINDINGS = Object.assign({}, ...Object.values(KEY_MAP)) as Record<CommandName, Binding>;
const BOUND = new Map<string, BoundCommand>();
for (const [name, binding] of Object.entries(BINDINGS) as [CommandName, Binding][]) {
  const sides = splitKeys(binding);
  sides.forEach((chords, side) => {
    const direction = side === sides.length - 1 ? 1 : -1;
    for (const chord of chords) BOUND.set(chord, { name, direction, once: binding.once ?? false });
  });
}

export function commandFor(press: KeyPress): BoundCommand | undefined {
  return BOUND.get(toChord(press) ?? '');
}

export function findBinding(name: CommandName): Binding {
  return BINDINGS[name];
}

/** The command's first key, to show beside it. */
export function hintFor(name: CommandName, direction: Direction = 1): string {
  const sides = splitKeys(BINDINGS[name]);
  return toKeyCaps(sides[direction < 0 ? 0 : sides.length - 1][0]).join(' ');
}
