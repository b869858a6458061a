import { useComputed } from '@preact/signals';
import { Graph } from '../common/graph/Graph';
import { keyOf, type SheetRun } from '../common/graph/sheet';
import { t } from '../common/language';
import { TopBar } from '../common/TopBar';
import { secondsOf } from '../common/zone';
import { session } from '../sign-in/session';
import { openAction } from './actions/dialogs';
import { OpenDialog } from './actions/OpenDialog';
import { TrackDiagram } from './diagram/TrackDiagram';
import { leaveKiosk } from './kiosk';
import { Scrubber } from './Scrubber';
import { Alerts } from './side/Alerts';
import { Incidents } from './side/Incidents';
import { InForce } from './side/InForce';
import { Punctuality } from './side/Punctuality';
import { Questions } from './side/Questions';
import './side/side.css';
import { lit, span } from './state/focus';
import { staleFor } from './state/link';
import { graph, mode, now, zone } from './state/picture';
import { sheet, unnumbered } from './state/sheet';
import { view } from './state/view';
import { Status, Warning } from './Status';
import { Toolbar } from './Toolbar';
import { TrainPanel } from './train/TrainPanel';
import './wall.css';

export function Wall() {
  const layout = graph.layout.value;
  const stale = useComputed(() => staleFor.value !== undefined).value;
  return (
    <>
      <TopBar>
        <Status />
        {view.kiosk.value && (
          <button class="quiet" aria-label={t('Leave the kiosk', 'Вийти з табло')} onClick={leaveKiosk}>
            ×
          </button>
        )}
      </TopBar>
      <Warning />
      {layout && mode.value && session.value ? (
        <main class={stale ? 'wall stale' : 'wall'}>
          <div class="sheet">
            <Toolbar />
            <LineGraph />
            {mode.value !== 'day' && <TrackDiagram layout={layout} />}
            <Scrubber />
          </div>
          <Side />
        </main>
      ) : (
        <main class="page soft">{t('Connecting…', 'З’єднання…')}</main>
      )}
      <OpenDialog />
    </>
  );
}

function pick(run: SheetRun | undefined): void {
  const movement = run && unnumbered.value.get(run);
  // The next whole second, so that the form's time still falls within the movement's stay on the circuit.
  if (movement)
    openAction('name', {
      date: zone.value.date(secondsOf(movement.at)),
      circuit: movement.circuit,
      at: Math.ceil(secondsOf(movement.at)),
      train: movement.describedAs,
    });
  else view.train.value = run && keyOf(run);
}

function LineGraph() {
  return sheet.value ? <Graph sheet={sheet.value} span={span} open={view.open} now={now.value} lit={lit.value} onPick={pick} /> : null;
}

function Side() {
  const train = view.train.value;
  return (
    <div class="side">
      <Alerts />
      {train ? (
        <TrainPanel key={train} runKey={train} />
      ) : (
        <>
          <Questions />
          <InForce />
          <Punctuality />
          <Incidents />
        </>
      )}
    </div>
  );
}
