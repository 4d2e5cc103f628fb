<script lang="ts">
  /** `value` runs from 0 to 1. Without one, the bar only shows that work goes on. */
  const { label, value }: { label: string; value?: number } = $props();
</script>

<div
  class="track"
  role="progressbar"
  aria-label={label}
  aria-valuenow={value === undefined ? undefined : Math.round(value * 100)}
>
  <div class={['bar', { endless: value === undefined }]} style:width="{(value ?? 0.3) * 100}%"></div>
</div>

<style>
  .track {
    width: 100%;
    height: 4px;
    overflow: hidden;
    border-radius: 2px;
    background: var(--border);
  }

  .bar {
    height: 100%;
    border-radius: inherit;
    background: var(--accent);
  }

  @media (prefers-reduced-motion: no-preference) {
    .endless {
      animation: sweep 1.4s ease-in-out infinite;
    }
  }

  @keyframes sweep {
    from {
      translate: -100%;
    }

    to {
      translate: 340%;
    }
  }
</style>
