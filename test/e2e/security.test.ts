import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { writeSample } from '../../main/storage/files/sample.ts';
import { scratchFolder } from '../support/scratch.ts';
import { lacksElectron, launch, type Application } from './support/application.ts';
import { requestImport, requestProject } from './support/requests.ts';

describe.skipIf(lacksElectron)('the application is shut in', () => {
  const server = createServer((_, response) => response.setHeader('Access-Control-Allow-Origin', '*').end('Reached'));
  const secret = path.join(scratchFolder(), 'not-chosen.js');
  let [address, connections] = ['', 0];
  let app: Application;

  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    address = `http://127.0.0.1:${server.address().port}/`;
    expect(await (await fetch(address)).text()).toBe('Reached');
    server.on('connection', () => connections++);
    writeFileSync(secret, '// Private');
    app = await launch();
    await requestProject(app, scratchFolder());
  });
  afterAll(() => void server.close().closeAllConnections());

  test('the page has no Node, and runs no script but its own', async () => {
    const found = await app.page.evaluate(() => {
      document.body.append(Object.assign(document.createElement('script'), { text: 'window.injected = true' }));
      return [typeof require, typeof process, typeof window.injected, Object.keys(window.spindlescope).sort()];
    });
    expect(found).toEqual(['undefined', 'undefined', 'undefined', ['call', 'drop', 'listen']]);
    expect(app.takeErrors().join()).toMatch(/Content Security Policy/);
    const preferences = await app.electron.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
    );
    expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
  });

  test('neither the page, nor any session, nor the spell checker reaches a server', async () => {
    const fromPage = await app.page.evaluate(async (url) => {
      const loading = (target: EventTarget) =>
        new Promise((resolve, reject) => Object.assign(target, { onload: resolve, onopen: resolve, onerror: reject }));
      navigator.sendBeacon(url);
      document.head.append(Object.assign(document.createElement('link'), { rel: 'preconnect', href: url }));
      const attempts = [fetch(url), loading(Object.assign(new Image(), { src: url })), loading(new WebSocket(url))];
      return (await Promise.allSettled(attempts)).map(({ status }) => status);
    }, address);
    expect(fromPage).toEqual(['rejected', 'rejected', 'rejected']);
    app.takeErrors();

    const fromMain = await app.electron.evaluate(async ({ session }, url) => {
      const sessions = [session.defaultSession, session.fromPartition('another')];
      const spelling = sessions.map((each) => [each.isSpellCheckerEnabled(), each.getSpellCheckerLanguages()]);
      sessions[1].setSpellCheckerDictionaryDownloadURL(url);
      sessions[1].setSpellCheckerLanguages(['de']);
      sessions[1].setSpellCheckerEnabled(true);
      const fetched = await Promise.allSettled(sessions.map((each) => each.fetch(url)));
      await new Promise((resolve) => setTimeout(resolve, 1000));
      return { spelling, fetched: fetched.map(({ status }) => status) };
    }, address);
    expect(fromMain).toEqual({ spelling: Array(2).fill([false, []]), fetched: ['rejected', 'rejected'] });
    expect(connections).toBe(0);
  });

  test('the window reads no file that the user did not choose', async () => {
    const { token } = (await app.call('app.state')).project!.file;
    for (const guess of [secret, pathToFileURL(secret).href, `${token}/../not-chosen.js`]) {
      await expect(app.call('import.preview', [{ token: guess, options: {} }])).rejects.toThrow(/not chosen/);
      await expect(app.call('project.open', { token: guess })).rejects.toThrow(/not chosen/);
    }
    const dropped = await app.page.evaluate(
      (name) => window.spindlescope.drop([Object.assign(new File([''], name), { path: name })]),
      secret,
    );
    expect(dropped).toEqual({ reply: [] });

    const outside = ['../main/index.js', '..%2fmain/index.js', '%2e%2e/main/index.js', `..%5cmain%5cindex.js`, secret];
    const served = await app.electron.evaluate(
      ({ net }, names) => Promise.all(names.map(async (name) => (await net.fetch(`spindlescope://app/${name}`)).ok)),
      ['index.html', ...outside],
    );
    expect(served).toEqual([true, ...outside.map(() => false)]);
    const loaded = await app.page.evaluate(async (src) => {
      const script = new Promise((onload, onerror) =>
        document.head.append(Object.assign(document.createElement('script'), { src, onload, onerror })),
      );
      return (await Promise.allSettled([fetch(src), script])).map(({ status }) => status);
    }, pathToFileURL(secret).href);
    expect(loaded).toEqual(['rejected', 'rejected']);
    app.takeErrors();
  });

  test('a request outside the contract, or from another page, is refused', async () => {
    await expect(app.call('constructor')).rejects.toThrow(/no route/);
    await expect(app.call('study.load', { studyId: '1 OR 1' })).rejects.toThrow(/Invalid request/);
    await expect(app.call('project.saveCopy', { path: secret })).rejects.toThrow(/Invalid request/);
    const outcome = await app.electron.evaluate(async ({ app, BrowserWindow }) => {
      const preload = `${app.getAppPath()}/out/preload/index.cjs`;
      const other = new BrowserWindow({ show: false, webPreferences: { preload } });
      await other.loadURL('about:blank');
      return other.webContents.executeJavaScript("spindlescope.call('app.state')").finally(() => other.destroy());
    });
    expect(outcome.problem.message).toMatch(/Only the main window/);
  });

  test('the page can go nowhere, and opens no window', async () => {
    const home = app.page.url();
    for (const url of [address, pathToFileURL(secret).href, `${home}?again`]) {
      const opened = await app.page.evaluate(async (target) => {
        window.stayed = true;
        const child = window.open(target);
        location.href = target;
        await new Promise((resolve) => setTimeout(resolve, 300));
        return child;
      }, url);
      expect(opened).toBeNull();
    }
    expect(await app.page.evaluate(() => [window.stayed, location.href])).toEqual([true, home]);
    expect(await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows().length)).toBe(1);
    expect(connections).toBe(0);
    app.takeErrors();
    await app.quit();
  });

  test("ordinary work leaves no address in Chromium's log of the network", async () => {
    const log = path.join(scratchFolder(), 'network.json');
    const logged = await launch({ args: [`--log-net-log=${log}`] });
    await requestProject(logged, scratchFolder());
    await requestImport(logged, writeSample(scratchFolder(), { seconds: 600, channels: 1 }));
    await logged.jobsEnded();
    await logged.menu('File', 'Settings');
    await logged.page.getByRole('dialog').getByRole('textbox').first().pressSequentially('Mispeled wordz ');
    // One request that is let past its session's filter: it proves that the log records them, and still gets nowhere.
    await logged.electron.evaluate(({ session }, url) => {
      const unfiltered = session.fromPartition('unfiltered');
      unfiltered.webRequest.onBeforeRequest(null);
      return unfiltered.fetch(url).catch(() => undefined);
    }, address);
    await logged.quit();
    const events = JSON.stringify(JSON.parse(readFileSync(log, 'utf8')).events);
    expect(new Set(events.match(/(?:http|ws)s?:\/\/[\w.-]+/g))).toEqual(new Set(['http://127.0.0.1']));
    expect(connections).toBe(0);
  });
});
