const SIZE = 2 ** 20;
const fill = (unit: string) => unit.repeat(Math.floor(SIZE / unit.length));

/** About a million units each: long runs that almost match, and openings that never close. */
export const HOSTILE_STRINGS = {
  letters: fill('a'),
  lettersThenStranger: `${fill('a')}!`,
  digits: fill('1'),
  spaces: fill(' '),
  innerSpaces: `a${fill(' ')}b`,
  labels: `a@${fill('a.')}`,
  hyphens: `a@a${fill('-')}!`,
  colons: fill(':'),
  authority: `http://${fill('a:')}[`,
  escapes: fill('%41%'),
  fraction: `2026-03-04T12:00:00.${fill('0')}`,
  brackets: fill('['),
  openTags: fill('<a'),
  openQuotes: `${fill('<a b="')}'`,
  openComments: fill('<!-- >'),
  openReferences: fill('&a'),
  marks: `a${fill('\u0301\u0323')}`,
  halfWidthMarks: `a${fill('\u0301\uff9e')}`,
  emoji: fill('😀'),
  halfPairs: fill('\ud83d'),
};

export type Hostile = keyof typeof HOSTILE_STRINGS;

/** The names of all hostile strings but these. */
export function allBut(...names: Hostile[]) {
  return (Object.keys(HOSTILE_STRINGS) as Hostile[]).filter((name) => !names.includes(name));
}
