<!-- @component A button that opens a panel below it. Escape or a click elsewhere closes the panel. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { HTMLButtonAttributes } from 'svelte/elements';

  interface Props extends Omit<HTMLButtonAttributes, 'children'> {
    trigger: Snippet;
    /** Takes the function that closes the panel. */
    children: Snippet<[() => void]>;
    /** The edge of the button that the panel lines up with. */
    align?: 'start' | 'end';
    padded?: boolean;
  }

  const { trigger, children, align = 'start', padded = true, ...button }: Props = $props();
  const id = $props.id();
  let panel: HTMLElement;
  let open = $state(false);
</script>

<button type="button" {...button} popovertarget={id} style:anchor-name="--{id}">{@render trigger()}</button>
<div
  bind:this={panel}
  {id}
  popover="auto"
  class={[align, { padded }]}
  style:position-anchor="--{id}"
  ontoggle={(event) => (open = event.newState === 'open')}
>
  {#if open}{@render children(() => panel.hidePopover())}{/if}
</div>

<style>
  div {
    inset: auto;
    top: anchor(bottom);
    max-height: calc(100vh - 96px);
    margin: var(--space-1) 0;
    padding: 0;
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface);
    color: var(--text);
    box-shadow: var(--shadow);
    line-height: 1.45;
    text-align: left;
    white-space: normal;
    position-try-fallbacks: flip-block, flip-inline;
  }

  .start {
    left: anchor(left);
  }

  .end {
    right: anchor(right);
  }

  .padded {
    padding: var(--space-3);
  }
</style>
