<!-- @component The report's own HTML. It may run no script and load nothing. -->
<script lang="ts">
  import { palette } from '../design/theme.svelte.ts';

  /** The wider paper, Letter, with a margin around it. */
  const FULL_WIDTH = 870;

  const { html }: { html: string } = $props();
  let root = $state.raw<HTMLElement>();
  let width = $state(FULL_WIDTH);
  let scrolled = 0;

  /** Sharing the window's origin lets the window keep the reader's place, and take files that are dropped here. */
  function adopt({ currentTarget }: Event): void {
    const view = (currentTarget as HTMLIFrameElement).contentWindow;
    view?.scrollTo(0, scrolled);
    view?.addEventListener('scroll', () => (scrolled = view.scrollY));
    view?.addEventListener('dragenter', ({ dataTransfer }) =>
      dispatchEvent(new DragEvent('dragenter', { dataTransfer })),
    );
    root = view?.document.documentElement;
  }

  // The sheets stay white, as they print. Only the desk around them follows the theme.
  $effect(() => {
    const { well, muted } = palette();
    root?.style.setProperty('background', well);
    root?.style.setProperty('scrollbar-color', `${muted} ${well}`);
    root?.style.setProperty('scrollbar-width', 'thin');
    root?.style.setProperty('zoom', String(Math.min(1, width / FULL_WIDTH)));
  });
</script>

<iframe title="Preview of the report" sandbox="allow-same-origin" srcdoc={html} onload={adopt} bind:clientWidth={width}
></iframe>

<style>
  iframe {
    display: block;
    width: 100%;
    height: 100%;
    border: 0;
  }
</style>
