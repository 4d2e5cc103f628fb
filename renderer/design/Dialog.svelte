<!-- @component A modal dialog, open for as long as it is mounted. Enter presses the footer's submit button. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    /** `full` fills the window and leaves padding and scrolling to its content. */
    size?: 'small' | 'medium' | 'full';
    onclose: () => void;
    onsubmit?: () => void;
    children: Snippet;
    /** Buttons, the main one last. With `onsubmit`, a Cancel button stands among them. */
    action?: Snippet;
    /** Stands at the footer's left. */
    aside?: Snippet;
  }

  const { title, size = 'small', onclose, onsubmit, children, action, aside }: Props = $props();
  const titleId = $props.id();

  function show(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement;
    dialog.showModal();
    return () => {
      if (opener instanceof HTMLElement) opener.focus();
    };
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    event.stopPropagation();
    onsubmit?.();
  }
</script>

<!-- Keys stop here, so that they never reach the shortcuts of the screen behind. -->
<dialog class={size} aria-labelledby={titleId} {onclose} onkeydown={(event) => event.stopPropagation()} {@attach show}>
  <form onsubmit={submit}>
    <h2 id={titleId} class="truncate">{title}</h2>
    <div class="body stack">{@render children()}</div>
    {#if action}
      <div class="footer row">
        <div class="row grow">{@render aside?.()}</div>
        {#if onsubmit}<button type="button" onclick={onclose}>Cancel</button>{/if}
        {@render action()}
      </div>
    {/if}
    <button type="button" class="icon close" aria-label="Close" onclick={onclose}><X /></button>
  </form>
</dialog>

<style>
  dialog {
    bottom: var(--messages-height, 0);
    width: 440px;
    max-width: calc(100vw - 48px);
    max-height: none;
    padding: 0;
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface);
    color: inherit;
    box-shadow: var(--shadow);
  }

  dialog::backdrop {
    background: #0b0f1580;
  }

  .medium {
    width: 620px;
  }

  .full {
    width: 1120px;

    form {
      height: 760px;
    }

    .body {
      gap: 0;
      padding: 0;
      border-top: 1px solid var(--border);
    }
  }

  form {
    display: flex;
    flex-direction: column;
    max-height: calc(100vh - 48px - var(--messages-height, 0px));
  }

  h2 {
    flex: none;
    padding: var(--space-4) 56px var(--space-3) var(--space-5);
  }

  .body {
    flex: 1;
    gap: var(--space-4);
    padding: var(--space-1) var(--space-5) var(--space-5);
    overflow: auto;
    overflow-wrap: anywhere;
  }

  .footer {
    padding: var(--space-3) var(--space-5);
    border-top: 1px solid var(--border);
  }

  .close {
    position: absolute;
    top: var(--space-3);
    right: var(--space-4);
  }
</style>
