import './workbench/tiepoint';
import './ui/styles/index.css';
import './ui/shell/app';
import { keepOfflineCopy } from './workbench/offline';
import { startWorkersEarly } from './workbench/pool';

// The copy fetches all the workers' code in any case.
keepOfflineCopy(startWorkersEarly);
