import { useState } from 'preact/hooks';
import { t } from '../../common/language';
import { Problem } from '../../common/Problem';
import { useAct } from './act';
import { formGroups, forms, type ActionType } from './catalogue';
import { mayTake, type Preset } from './dialogs';
import { Input } from './Input';
import { closeDialog, Modal } from './Modal';
import { Shares } from './Shares';
import { Stops } from './Stops';
import { actionOf, startingValues, type Share, type Stop, type Value } from './values';

export function ActionForm({ type: first, preset }: { type: ActionType; preset: Preset }) {
  const [type, setType] = useState(first);
  return (
    <Modal label={forms()[type].title}>
      <select
        class="title"
        aria-label={t('Action', 'Дія')}
        value={type}
        onChange={(event) => setType(event.currentTarget.value as ActionType)}
      >
        {formGroups().map(([group, members]) => (
          <optgroup key={group} label={group}>
            {Object.entries(members).filter(([id]) => mayTake(id)).map(([id, { title }]) => (
              <option key={id} value={id}>
                {title}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
      <Fields key={type} type={type} preset={preset} />
    </Modal>
  );
}

function Fields({ type, preset }: { type: ActionType; preset: Preset }) {
  const { fields } = forms()[type];
  const [values, setValues] = useState(() => startingValues(type, fields, preset));
  const { act, busy, problem } = useAct();
  const set = (name: string) => (value: Value) => setValues((last) => ({ ...last, [name]: value }));

  async function save(event: Event) {
    event.preventDefault();
    if (!busy && (await act(actionOf(type, fields, values)))) closeDialog();
  }

  return (
    <form class="fields" onSubmit={(event) => void save(event)}>
      {fields.map((field) => {
        const [value, onChange] = [values[field.name], set(field.name)];
        return field.kind === 'shares' ? (
          <Shares key={field.name} shares={value as Share[]} onChange={onChange} />
        ) : field.kind === 'stops' ? (
          <Stops key={field.name} stops={value as Stop[]} category={values.category as string} onChange={onChange} />
        ) : (
          <Input key={field.name} field={field} value={value as string} onChange={onChange} />
        );
      })}
      <div class="wide">
        <Problem text={problem} />
      </div>
      <div class="wide row buttons">
        <button type="button" onClick={closeDialog}>
          {t('Close', 'Закрити')}
        </button>
        <button class="primary" disabled={busy}>
          {t('Save', 'Зберегти')}
        </button>
      </div>
    </form>
  );
}
