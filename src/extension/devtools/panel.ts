import { mountPanel } from '../../panel/mount-panel';
import { devtoolsSource } from './devtools-source';

mountPanel(document.getElementById('panel') as HTMLElement, devtoolsSource());
