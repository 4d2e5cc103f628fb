import './design/index.css';
import { mount } from 'svelte';
import App from './app/App.svelte';
import { app } from './app/application.svelte.ts';
import { attempt } from './app/messages.svelte.ts';

await attempt(() => app.start());
mount(App, { target: document.body });
