import { canUseApt, installWithApt } from './debian';
import { findFirefox } from './firefox';

if (!findFirefox() && canUseApt()) {
  console.log("No Firefox found: installing Debian's package.");
  installWithApt('firefox-esr');
}
const found = findFirefox();
console.log(
  found
    ? `The Firefox test uses ${found}`
    : 'No Firefox found: install it, or set TIEPOINT_FIREFOX to its path, to run the Firefox test.',
);
