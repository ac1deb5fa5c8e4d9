import { describe, expect, it } from 'vitest';
import { resolveSettings } from '../../src/science/calibration/settings';
import { listSensors } from '../../src/store/sensor-list';

const pair = { reference: 'A', target: 'B' };

describe('settings', () => {
  it("fills in the dissertation's tolerances, and gives its own output back unchanged", () => {
    const settings = resolveSettings({ ...pair, via: undefined, screens: { maxSpreadVK: 1 } });
    expect(settings).toMatchObject({
      maxKm: 25,
      maxMinutes: 15,
      screens: { maxSpreadVK: 1, maxSpreadHK: 3 },
    });
    expect(resolveSettings(settings)).toEqual(settings);
  });

  it.each([
    [{}, /Set reference to the label/],
    [{ ...pair, maxKm: -1 }, /maxKm to a number from 0/],
    [{ ...pair, maxMinutes: NaN }, /maxMinutes/],
    [{ ...pair, maxMinutes: '15' }, /not "15"/],
    [{ ...pair, maxMinute: 15 }, /no option maxMinute\b.*maxMinutes/],
    [{ ...pair, method: 'guess' }, /method to one of taylor/],
    [{ ...pair, screens: { useBounds: 'no' } }, /screens.useBounds to true or false/],
    [{ ...pair, eiaDeg: { A: 530 } }, /eiaDeg\.A to a number from 0 to 80/],
  ])('says what to change in %j', (options, message) => {
    expect(() => resolveSettings(options)).toThrow(message);
  });
});

it('ranks references whatever the order of loading', () => {
  const ranked = [
    { label: 'z', instrument: 'GMI', level: '1B' },
    { label: 'y', instrument: 'WindSat' },
    { label: 'x', instrument: 'TMI', level: '1C' },
    { label: 'w', instrument: 'TMI', level: '1B' },
    { label: 'a' },
    { label: 'b', instrument: 'AMSR2' },
    { label: 'A', instrument: 'GMI', level: '1C', simulated: true },
  ];
  const records = ranked.map((sensor) => ({
    status: 'ok',
    start: '',
    end: '',
    swath: { sensor: { simulated: false, ...sensor }, grids: [] },
  }));
  for (const order of [records, records.toReversed()]) {
    expect(listSensors(order).map(({ label }) => label)).toEqual(ranked.map(({ label }) => label));
  }
});
