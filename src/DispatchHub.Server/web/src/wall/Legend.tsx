import type { ComponentChildren } from 'preact';
import { styleOf } from '../common/graph/palette';
import { t } from '../common/language';
import { closeDialog, Modal } from './actions/Modal';

function line(category: string, more: { dash?: number[]; opacity?: number } = {}) {
  const { colour, width, dash } = styleOf(category);
  const style = { stroke: `var(--${colour})`, strokeWidth: width, strokeDasharray: (more.dash ?? dash).join(' '), opacity: more.opacity };
  return (
    <svg viewBox="0 0 50 12" aria-hidden="true">
      <path d="M0 6H50" style={style} />
    </svg>
  );
}

function Terms({ title, terms }: { title: string; terms: [sign: ComponentChildren, meaning: string][] }) {
  return (
    <>
      <h2>{title}</h2>
      <dl>{terms.flatMap(([sign, meaning]) => [<dt key={`${meaning}:`}>{sign}</dt>, <dd key={meaning}>{meaning}</dd>])}</dl>
    </>
  );
}

export function Legend() {
  return (
    <Modal label={t('Key and shortcuts', 'Позначення та клавіші')}>
      <div class="legend">
        <div>
          <Terms
            title={t('Graph', 'Графік')}
            terms={[
              [line('passenger'), t('passenger', 'пасажирський')],
              [line('suburban'), t('suburban', 'приміський')],
              [line('freight'), t('freight', 'вантажний')],
              [line('pick-up'), t('pick-up', 'збірний')],
              [line('light-engine'), t('light engine', 'локомотив резервом')],
              [line('passenger', { opacity: 0.3 }), t('timetable', 'нормативний графік')],
              [line('passenger', { dash: [5, 4] }), t('forecast', 'прогноз')],
              [line('passenger', { dash: [1.5, 3.5] }), t('times not recorded', 'час не зафіксовано')],
              [
                <b class="warn">7 Ш</b>,
                t(
                  'minutes lost, and the department; outlined if knock-on',
                  'втрачені хвилини й господарство; у рамці, якщо через інший поїзд',
                ),
              ],
              [<b class="warn">7 ?</b>, t('the cause is not known', 'причина невідома')],
              ['○ | ›', t('starts, ends, changes line', 'початок, кінець, інша дільниця')],
            ]}
          />
        </div>
        <div>
          <Terms
            title={t('Track diagram', 'Схема колій')}
            terms={[
              ['━ ─ ┄', t('occupied, clear, unknown', 'зайнято, вільно, невідомо')],
              ['■ ◆ ►', t('red, yellow, green', 'червоний, жовтий, зелений')],
            ]}
          />
          <Terms
            title={t('Keys', 'Клавіші')}
            terms={[
              [<kbd>C</kbd>, t('give the latest loss its cause', 'вказати причину останньої втрати')],
              [<kbd>R</kbd>, t('record an action', 'записати дію')],
              [<kbd>F</kbd>, t('find a train', 'знайти поїзд')],
              [<kbd>N</kbd>, t('back to now', 'повернутися до поточного часу')],
              [<kbd>Esc</kbd>, t('close; leave the kiosk', 'закрити; вийти з табло')],
              [<kbd>← → + −</kbd>, t('pan and zoom; or drag, and turn the wheel', 'зсув і масштаб; або мишею та коліщатком')],
              [<kbd>PgUp PgDn</kbd>, t('spread the stations; or Shift and the wheel', 'розсунути станції; або Shift і коліщатко')],
            ]}
          />
        </div>
      </div>
      <div class="row buttons">
        <button onClick={closeDialog}>{t('Close', 'Закрити')}</button>
      </div>
    </Modal>
  );
}
