<script lang="ts">
  import { toProblem } from '../../core/model/input-error.ts';
  import { setTheme } from '../design/theme.svelte.ts';
  import DropTarget from '../import/DropTarget.svelte';
  import WelcomeScreen from '../welcome/WelcomeScreen.svelte';
  import { listen } from '../base/api.ts';
  import { app } from '../base/application.svelte.ts';
  import Dialogs from './Dialogs.svelte';
  import { listenForClose } from '../base/flush-on-close.ts';
  import { runMenuCommand } from './menu-commands.ts';
  import Messages from './Messages.svelte';
  import { messages } from '../base/messages.svelte.ts';
  import ProjectWindow from './ProjectWindow.svelte';
  import ScoringWindow from './ScoringWindow.svelte';

  $effect.pre(() => setTheme(app.preferences.theme));
  $effect(() => listen('menu', runMenuCommand));
  $effect(listenForClose);
</script>

<svelte:window onunhandledrejection={({ reason }) => messages.showProblem(toProblem(reason))} />

<div>
  {#if app.project}
    {@const Window = app.project.sentForScoring ? ScoringWindow : ProjectWindow}
    {#key app.project.file.token}<Window file={app.project.file} />{/key}
  {:else}
    <WelcomeScreen />
  {/if}
</div>
<Dialogs />
<DropTarget />
<Messages />

<style>
  div {
    display: flex;
    flex-direction: column;
    height: calc(100% - var(--messages-height, 0px));
  }

  div > :global(.screen-area) {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    min-height: 0;
  }
</style>
