import './workbench/tiepoint';
import './ui/styles/index.css';
import './ui/shell/app';
import { keepOfflineCopy } from './workbench/offline';

keepOfflineCopy();
