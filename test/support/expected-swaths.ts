import { sharedText } from './shared';

const FCDR_NAMES = {
  '19v': '19.35V',
  '19h': '19.35H',
  '22v': '22.235V',
  '37v': '37V',
  '37h': '37H',
  '85v': '85.5V',
  '85h': '85.5H',
};

/** From the spelling of expected.json to a channel's name. */
export const nameOf = (listed) =>
  FCDR_NAMES[listed] ?? listed.replace('.0', '').replace('+/-', '+-').replace('-A', '');

/** The real swaths, each with what an independent reader found in its channels. */
export function expectedSwaths() {
  return Object.entries(JSON.parse(sharedText('samples', 'expected.json')).files).flatMap(([path, entry]) => {
    if (!/^(pps\/1[BC]|fcdr|swaths|matchups)/.test(path) || /MHS|profiles/.test(path)) return [];
    const fromColumns = Object.entries(entry.columns ?? {}).flatMap(([title, listed]) =>
      title.startsWith('tb_') ? { ...listed, name: title.slice(3) } : [],
    );
    const listed = entry.swaths
      ? Object.values(entry.swaths).flatMap(({ channels }) => channels)
      : fromColumns;
    const channels = listed.map((channel) => ({ ...channel, name: nameOf(channel.name) }));
    return { path, entry, channels, isEmpty: channels.every(({ valid }) => valid === 0) };
  });
}
