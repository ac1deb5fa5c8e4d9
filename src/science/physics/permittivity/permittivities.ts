import type { Choices } from '../options';
import { kleinSwift1977 } from './klein-swift-1977';
import { meissnerWentz2004, meissnerWentz2012 } from './meissner-wentz';
import type { PermittivityModel } from './relaxation';
import { wentzMeissner2000 } from './wentz-meissner-2000';

export const PERMITTIVITIES: Record<Choices['permittivity'], PermittivityModel> = {
  MW2012: meissnerWentz2012,
  MW2004: meissnerWentz2004,
  WM2000: wentzMeissner2000,
  KS1977: kleinSwift1977,
};
