import type { TimeWindow } from '../../science/options/time-window';
import { listFiles } from '../../store/records';
import { filesOfSensor } from '../../store/sensor-list';
import type { Director } from '../director';
import { filesInWindow } from '../runs/window-files';

/** Has the workers share the reading of a sensor's files, which one of them would otherwise do alone. */
export async function drawSensorPixels(label: string, window: TimeWindow, director: Director): Promise<void> {
  await director.spread('storeFilePixels', filesInWindow(filesOfSensor(await listFiles(), label), window));
}
