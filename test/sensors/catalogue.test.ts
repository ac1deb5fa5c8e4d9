import { expect, test } from 'vitest';
import { CATALOGUE, channelSpec, findInstrument } from '../../src/science/sensors/catalogue';

test.each([
  ['1C.TRMM.TMI.XCAL2021-V.HDF5', 'TMI'],
  ['AMSR-E AQUA 1C V07A', 'AMSR-E'],
  ['amsre_orbit.csv', 'AMSR-E'],
  ['GW1AM2_202002080612_227A', 'AMSR2'],
  ['amsr_20030601.csv', 'AMSR'],
  ['ssmis_f16', 'SSMIS'],
  ['CSU_SSMI_FCDR', 'SSM/I'],
  ['US058SORB-BINspp.wndmi_fws', 'WindSat'],
  ['submitted', undefined],
  ...CATALOGUE.map(({ name }) => [name, name]),
])('%s names %s', (text, name) => expect(findInstrument(text)?.name).toBe(name));

test('a channel is found under a rounded frequency', () => {
  expect(channelSpec('SSMIS', { name: '91.665V', ghz: 91.665, pol: 'V' })).toMatchObject({
    eiaDeg: 53.1,
    noiseK: 0.9,
  });
  expect(channelSpec('TMI', { name: '10.7H', ghz: 10.7, pol: 'H' }).maxTbK).toBe(115);
});

test('a sensor outside the catalogue has bounds but no angle', () => {
  expect(channelSpec('Mine', { name: '18.7H', ghz: 18.7, pol: 'H' })).toEqual({ maxTbK: 200 });
});
