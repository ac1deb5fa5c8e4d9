/** A sensor keeps its role when its label changes, whether a button, a script or another tab changes it. */

import { currentRoute, navigate, onRouteChange } from '../kit/route';
import { contents } from './contents';
import { currentLabel, paramsOf, storedSettings } from './settings';

export function followRelabelling(): void {
  let [sensors, settings] = [contents.value.sensors, storedSettings()];
  onRouteChange(() => (settings = storedSettings()));
  contents.listen(() => {
    if (contents.value.sensors === sensors) return;
    const isRelabelled = sensors.some(({ label }) => currentLabel(label) !== label);
    const before = settings;
    [sensors, settings] = [contents.value.sensors, storedSettings()];
    if (!isRelabelled) return;
    const [reference, target, via] = [before.reference, before.target, before.via ?? ''].map(currentLabel);
    const eiaDeg = Object.fromEntries(
      Object.entries(before.eiaDeg).map(([label, deg]) => [currentLabel(label), deg]),
    );
    navigate(currentRoute().view, paramsOf({ ...before, reference, target, via: via || undefined, eiaDeg }), {
      replace: true,
    });
  });
}
