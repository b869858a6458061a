import { mount } from '../common/mount';
import { keepKioskOnThePresent } from './kiosk';
import { listenForShortcuts } from './shortcuts';
import { keepPictureCurrent } from './state/link';
import { keepReferenceCurrent } from './state/reference';
import { keepViewInAddress } from './state/view';
import { Wall } from './Wall';

mount(<Wall />);
keepPictureCurrent();
keepReferenceCurrent();
keepViewInAddress();
keepKioskOnThePresent();
listenForShortcuts();
