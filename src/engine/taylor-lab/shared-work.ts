/** The Taylor lab's calls that keep every worker busy. */

import * as v from 'valibot';
import { categoryMeans, type CategoryMeans } from '../../science/methods/lab/category-means';
import { MODEL } from '../../science/physics/model';
import { defineCall } from '../call';
import type { Director } from '../director';
import { SCENE_CHOICE, SENSOR_CHOICE, VARIANT } from './study-options';

/** Simulates scenes and averages their Tb in the categories. */
export const simulateCategories = defineCall({
  options: { channels: v.optional(SENSOR_CHOICE, 'WindSat'), ...VARIANT, ...SCENE_CHOICE },
  async handle(options, director: Director): Promise<CategoryMeans> {
    const parts = options.count ? director.host.workers : 1;
    const shares = Array.from({ length: parts }, (_, part) =>
      (part === 0 ? director : director.aside).run('categorySums', { options, share: [part, parts] }),
    );
    return categoryMeans(await Promise.all(shares), options.method);
  },
});

/** Builds and stores a model's tables anew: those that `from` and `to` need, or else all. */
export const buildTaylorTables = defineCall({
  options: { from: v.optional(SENSOR_CHOICE), to: v.optional(SENSOR_CHOICE), model: v.optional(MODEL) },
  async handle(options, director: Director): Promise<{ tables: number; bytes: number }> {
    const segments = await director.aside.run('tableSegments', options);
    const sizes = await director.spread(
      'rebuildTable',
      segments.map((segment) => ({ segment, model: options.model })),
    );
    return { tables: sizes.length, bytes: sizes.reduce((sum, size) => sum + size, 0) };
  },
});
