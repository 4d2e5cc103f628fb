<script lang="ts">
  import LaboratoryDialog from '../calibration/LaboratoryDialog.svelte';
  import DetectDialog from '../detect/DetectDialog.svelte';
  import ImportDialog from '../import/ImportDialog.svelte';
  import { importing } from '../import/importing.svelte.ts';
  import BackupsDialog from '../keeping/BackupsDialog.svelte';
  import BinDialog from '../keeping/BinDialog.svelte';
  import LogDialog from '../keeping/LogDialog.svelte';
  import RescueDialog from '../keeping/RescueDialog.svelte';
  import MergeDialog from '../patients/MergeDialog.svelte';
  import ExportAllDialog from '../report/ExportAllDialog.svelte';
  import KeysDialog from '../review/KeysDialog.svelte';
  import BringBackDialog from '../scorers/BringBackDialog.svelte';
  import SendDialog from '../scorers/SendDialog.svelte';
  import SettingsDialog from '../settings/SettingsDialog.svelte';
  import WhoDialog from '../settings/WhoDialog.svelte';
  import MoveDialog from '../studies/MoveDialog.svelte';
  import DetailsDialog from '../studies/DetailsDialog.svelte';
  import { navigation } from '../navigation/navigation.svelte.ts';

  const { dialog } = $derived(navigation);
  const onclose = () => (navigation.dialog = null);
</script>

{#if importing.draft}<ImportDialog draft={importing.draft} />{/if}

{#if dialog?.kind === 'detect'}
  <DetectDialog studyIds={dialog.studyIds} {onclose} />
{:else if dialog?.kind === 'export'}
  <ExportAllDialog studyIds={dialog.studyIds} {onclose} />
{:else if dialog?.kind === 'details'}
  <DetailsDialog studyId={dialog.studyId} {onclose} />
{:else if dialog?.kind === 'merge'}
  <MergeDialog patientId={dialog.patientId} {onclose} />
{:else if dialog?.kind === 'send'}
  <SendDialog study={dialog.study} {onclose} />
{:else if dialog?.kind === 'bringBack'}
  <BringBackDialog studyId={dialog.studyId} preview={dialog.preview} scorers={dialog.scorers} {onclose} />
{:else if dialog?.kind === 'settings'}
  <SettingsDialog {onclose} />
{:else if dialog?.kind === 'who'}
  <WhoDialog {onclose} />
{:else if dialog?.kind === 'move'}
  <MoveDialog studyIds={dialog.studyIds} {onclose} />
{:else if dialog?.kind === 'backups'}
  <BackupsDialog {onclose} />
{:else if dialog?.kind === 'rescue'}
  <RescueDialog {onclose} />
{:else if dialog?.kind === 'bin'}
  <BinDialog {onclose} />
{:else if dialog?.kind === 'log'}
  <LogDialog {onclose} />
{:else if dialog?.kind === 'calibration'}
  <LaboratoryDialog {onclose} />
{:else if dialog?.kind === 'keys'}
  <KeysDialog {onclose} />
{/if}
