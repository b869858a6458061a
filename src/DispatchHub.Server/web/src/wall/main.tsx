import { mount } from '../common/mount';
import { TopBar } from '../common/TopBar';

mount(<TopBar />);
