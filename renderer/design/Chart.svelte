<!-- @component A chart.js plot in the theme's colours. It is drawn again when anything that `config` reads changes. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { drawChart, type PlotConfig } from './charts.ts';
  import { palette, type Palette } from './theme.svelte.ts';

  interface Props {
    /** What the plot shows, in a sentence with its main figures, for those who cannot see it. */
    label: string;
    /** chart.js changes the arrays that it is given, so give it plain ones, never `$state` proxies. */
    config: (colours: Palette) => PlotConfig;
    /** In pixels. Without one, the plot fills its parent. */
    height?: number;
  }

  const { label, config, height }: Props = $props();

  function draw(canvas: HTMLCanvasElement): () => void {
    const colours = palette();
    const settings = config(colours);
    const chart = untrack(() => drawChart(canvas, settings, colours));
    return () => chart.destroy();
  }
</script>

<div role="img" aria-label={label} style:height={height === undefined ? '100%' : `${height}px`}>
  <canvas {@attach draw}></canvas>
</div>

<style>
  div {
    position: relative;
    min-width: 0;
    min-height: 0;
  }

  canvas {
    position: absolute;
  }
</style>
