/**
 * A script as a user of release 3255f36 would write it, which makes most calls once. It runs in the page, so it
 * refers to nothing outside itself. For each result it gives the names of its fields and a digest of its numbers.
 * Given the results of the release, it leaves out the fields that were added since.
 */
export async function tour(released) {
  const { tiepoint } = window;
  const found = {};
  const walk = (value, path, fields, numbers, known) => {
    if (typeof value === 'number') return void (Number.isFinite(value) && numbers.push(value));
    if (typeof value !== 'object' || value === null || value instanceof Blob) return;
    if (Array.isArray(value) || ArrayBuffer.isView(value))
      return value.forEach((item) => walk(item, path, fields, numbers, known));
    for (const key of Object.keys(value).sort()) {
      if (value[key] === undefined || known?.includes(`${path}${key}`) === false) continue;
      fields.add(`${path}${key}`);
      if (!/bytes/i.test(key)) walk(value[key], `${path}${key}.`, fields, numbers, known);
    }
  };
  const note = async (name, pending) => {
    const [value, fields, numbers] = [await pending, new Set(), []];
    if (value instanceof Blob) {
      const header = (await value.text()).split(/\r?\n/).find((line) => !line.startsWith('#'));
      found[name] = { columns: header };
    } else {
      walk(value, '', fields, numbers, released?.[name].fields.split(' '));
      const digest = numbers.reduce((sum, number, at) => sum + Math.asinh(number) * (1 + (at % 7)), 0);
      found[name] = { fields: [...fields].join(' '), digest };
    }
    return value;
  };

  const { sensors } = await tiepoint.simulateCampaign({
    sensors: [{ name: 'WindSat' }, { name: 'TMI', faults: { offsetsK: { '37V': 1 } } }],
    days: 0.5,
    scanStep: 3,
    pixelStep: 3,
    withState: true,
  });
  const pair = { reference: sensors[0], target: sensors[1] };
  const channel = '37V';
  await note('sensors', tiepoint.sensors());
  await note('inspect', tiepoint.inspect((await note('files', tiepoint.files()))[0].id));
  await note('match', tiepoint.match(pair));
  await note('matchUps', tiepoint.matchUps(pair));
  const { id } = await note('calibrate', tiepoint.calibrate({ ...pair, state: 'retrieval' }));
  const other = await note(
    'calibrate with a state',
    tiepoint.calibrate({ ...pair, method: 'double-difference' }),
  );
  await note('compareRuns', tiepoint.compareRuns(id, other.id));
  await note('breakdown', tiepoint.breakdown(id, { channel, by: 'latitude', minCount: 5 }));
  await note('breakdowns', tiepoint.breakdowns(id, { channel, limited: true, minCount: 5 }));
  await note('statistics', tiepoint.statistics(id));
  await note('channelBoxes', tiepoint.channelBoxes(id, { channel }));
  await note('inspectBox', tiepoint.inspectBox(id, { row: 3 }));
  await note('biasAt', tiepoint.biasAt(id, { channel, sceneTbK: 215 }));
  await note('tiePoints', tiepoint.tiePoints(id));
  await note('compareMethods', tiepoint.compareMethods(id));
  await note('plantedOffsets', tiepoint.plantedOffsets(id));
  await note('plantedBreakdown', tiepoint.plantedBreakdown(id, { channel, by: 'pass', minCount: 5 }));
  for (const table of ['biases', 'boxes', 'legs', 'budget', 'tolerances', 'statistics', 'tiepoints'])
    await note(`exportCsv ${table}`, tiepoint.exportCsv(id, table));
  await note('exportSensor', tiepoint.exportSensor(pair.target));
  await note('applyCorrection', tiepoint.applyCorrection(id, { kind: 'mean', label: 'Corrected' }));
  await note('coldReference', tiepoint.coldReference({ sensor: pair.target }));
  await note('coldDifference', tiepoint.coldDifference(pair));
  await note('tune', tiepoint.tune({ sensor: pair.reference }));
  await note('evaluateTuning', tiepoint.evaluateTuning({ sensor: pair.reference, channel }));
  await note('tunings', tiepoint.tunings());

  const channels = [18.7, 36.5].map((ghz) => ({ ghz, pol: 'V', eiaDeg: 53 }));
  const scenes = { sstC: [5, 25], windMs: [3, 9], vapourMm: [10, 45], cloudMm: [0, 0.1] };
  const { tb } = await note('simulate', tiepoint.simulate({ channels, scenes }));
  await note(
    'predict',
    tiepoint.predict({ from: channels, to: [{ ghz: 19.35, pol: 'V', eiaDeg: 53.2 }], tb, scenes }),
  );
  await note('modelSpectrum', tiepoint.modelSpectrum({ inputs: { sstC: 20 } }));
  await note('modelAngles', tiepoint.modelAngles({ ghz: 37 }));
  await note('modelAbsorption', tiepoint.modelAbsorption({ ghz: 22.235 }));
  await note('modelSensitivities', tiepoint.modelSensitivities({ channels }));
  await note('stateAt', tiepoint.stateAt({ time: '2008-04-16', latDeg: [0], lonDeg: [-150] }));
  const study = { from: 'WindSat', to: 'TMI' };
  await note('taylorSeries', tiepoint.taylorSeries(study));
  await note('taylorSteps', tiepoint.taylorSteps(study));
  await note('validateTaylor', tiepoint.validateTaylor({ ...study, count: 50 }));
  const search = { a: 'WindSat', b: 'TMI', start: '2008-04-16T00:00:00Z', days: 0.5 };
  await note('crossings', tiepoint.crossings(search));
  const plan = await note('planCampaign', tiepoint.planCampaign(search));
  await note('download windows', plan.windowsCsv);
  await note('groundTracks', tiepoint.groundTracks({ a: search.a, b: search.b, time: search.start }));
  await note('footprints', tiepoint.footprints({ a: search.a, b: search.b, meeting: plan.meetings[0] }));
  await note('storage', tiepoint.storage());
  return { calls: Object.keys(tiepoint).sort().join(' '), labels: sensors, found };
}
