<!-- @component A strip along the foot of the window. The screen and any dialog make room for it, so it covers nothing. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import Dialog from '../design/Dialog.svelte';
  import Notice from '../design/Notice.svelte';
  import { messages } from '../base/messages.svelte.ts';

  let height = $state(0);

  $effect(() =>
    document.documentElement.style.setProperty('--messages-height', `${messages.shown.length > 0 ? height : 0}px`),
  );

  /** A popover lies above any dialog that was open before it. */
  function raise(list: HTMLElement): () => void {
    if (messages.shown.length > 0) list.showPopover();
    return () => list.hidePopover();
  }
</script>

<section popover="manual" aria-label="Messages" bind:offsetHeight={height} {@attach raise}>
  {#each messages.shown as message (message)}
    <div class="message">
      <Notice tone={message.tone}>
        {#if message.title}<strong>{message.title}</strong>{/if}
        <span>{message.text}</span>
        {#snippet action()}
          <button class="icon" aria-label="Dismiss" onclick={() => messages.dismiss(message)}><X /></button>
        {/snippet}
      </Notice>
    </div>
  {/each}
</section>

{#if messages.question}
  {@const { title, text, action: verb, danger, answer } = messages.question}
  <Dialog {title} onclose={() => answer(false)} onsubmit={() => answer(true)}>
    <p>{text}</p>
    {#snippet action()}<button class={danger ? 'danger' : 'primary'}>{verb}</button>{/snippet}
  </Dialog>
{/if}

<style>
  section {
    inset: auto 0 0;
    width: auto;
    max-height: 30vh;
    padding: 0;
    overflow: hidden auto;
    border: 0;
    background: var(--surface);
    color: inherit;
  }

  .message {
    --radius: 0;
  }

  strong {
    margin-right: var(--space-2);
  }
</style>
