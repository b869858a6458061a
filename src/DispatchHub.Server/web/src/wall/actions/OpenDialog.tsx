import { Legend } from '../Legend';
import { ActionForm } from './ActionForm';
import './actions.css';
import { dialog } from './dialogs';
import { QuickAnswer } from './QuickAnswer';

export function OpenDialog() {
  const open = dialog.value;
  if (open?.kind === 'action') return <ActionForm type={open.type} preset={open.preset} />;
  if (open?.kind === 'answer') return <QuickAnswer question={open.question} />;
  return open ? <Legend /> : null;
}
