import { chromium, type BrowserContext, type JSHandle, type Page } from 'playwright-core';
import { serve } from '../bin/serve.js';
import type { Engine } from '../src/engine/create-engine';
import { TiepointError, type ErrorCode } from '../src/science/errors';
import type {} from '../src/workbench/tiepoint';
import { QUIET_FLAGS } from './find-browser';

/** The browser keeps one store for each address. This name is led to whichever port is free, so the store stays. */
const HOST = 'tiepoint.localhost';
const BYTES_PER_READ = 8 * 2 ** 20;

type Result<Name extends keyof Engine> = Awaited<ReturnType<Engine[Name]>>;
type BlobCall = { [Name in keyof Engine]: Result<Name> extends Blob ? Name : never }[keyof Engine];
type Outcome =
  { value: unknown } | { failure: { code: ErrorCode; message: string; details: Record<string, unknown> } };

export interface Launch {
  browser: string;
  profile: string;
  /** The folder of the built page. */
  site: string;
  workers?: string;
  warn(text: string): void;
}

async function launch({ browser, profile, warn }: Launch, port: string): Promise<BrowserContext> {
  const start = (chromiumSandbox: boolean): Promise<BrowserContext> =>
    chromium.launchPersistentContext(profile, {
      executablePath: browser,
      chromiumSandbox,
      args: [
        ...QUIET_FLAGS,
        // No other name or address resolves, so nothing can leave the machine.
        `--host-resolver-rules=MAP ${HOST} 127.0.0.1:${port}, MAP * ~NOTFOUND`,
        '--no-proxy-server',
        '--unlimited-storage',
      ],
      serviceWorkers: 'block',
      ...{ handleSIGINT: false, handleSIGTERM: false, handleSIGHUP: false },
    });
  // Chromium has no sandbox for root, nor on clusters that forbid user namespaces.
  if (process.getuid?.() === 0) return start(false);
  // The browser gives no code for that failure. It is told by failing twice with the sandbox, and not without.
  return start(true)
    .catch(() => start(true))
    .catch(async () => {
      const context = await start(false);
      warn('The browser runs without its sandbox, which this machine does not allow.');
      return context;
    });
}

/** The built page in a headless browser, and its calls. */
export class HeadlessPage {
  /** Hears of whichever call is running. */
  onProgress: (fraction: number, label?: string) => void = () => undefined;

  private constructor(
    private readonly page: Page,
    readonly close: () => Promise<void>,
  ) {}

  static async open(options: Launch): Promise<HeadlessPage> {
    const site = await serve(options.site, 0);
    const context = await launch(options, new URL(site.url).port).catch((error: Error) => {
      site.close();
      throw new Error(
        `${options.browser} did not start. Set TIEPOINT_CHROMIUM to a Chromium, Chrome or Edge that does.\n${error.message}`,
      );
    });
    const [page] = context.pages();
    const opened = new HeadlessPage(page, () => context.close().finally(site.close));
    try {
      page.setDefaultTimeout(0);
      await page.exposeFunction('showProgress', (fraction: number, label?: string) =>
        opened.onProgress(fraction, label),
      );
      await page.goto(`http://${HOST}/no-views.html?workers=${options.workers ?? ''}`);
    } catch (error) {
      await opened.close();
      throw error;
    }
    return opened;
  }

  /** The value stays in the page. A rejection is thrown here with its code. */
  private async perform(name: keyof Engine, args: unknown[]): Promise<JSHandle> {
    const outcome = await this.page.evaluateHandle(
      async ([called, given]): Promise<Outcome> => {
        const { showProgress } = window as unknown as {
          showProgress(fraction: number, label?: string): void;
        };
        let shown = '';
        const onProgress = (fraction: number, label?: string): void => {
          if (shown !== (shown = `${Math.floor(100 * fraction)} ${label}`)) showProgress(fraction, label);
        };
        const call = window.tiepoint[called] as (...args: unknown[]) => Promise<unknown>;
        try {
          return { value: await call(...given, { onProgress }) };
        } catch (error) {
          const { code, message, details } = error as TiepointError;
          return { failure: { code, message, details } };
        }
      },
      [name, args] as const,
    );
    const failure = await outcome.evaluate((given) => ('failure' in given ? given.failure : undefined));
    if (failure) throw new TiepointError(failure.code, failure.message, failure.details);
    return outcome;
  }

  private async valueOf<Value>(name: keyof Engine, args: unknown[]): Promise<Value> {
    const outcome = await this.perform(name, args);
    const { value } = await outcome.jsonValue();
    await outcome.dispose();
    return value;
  }

  call<Name extends keyof Engine>(name: Name, ...args: Parameters<Engine[Name]>): Promise<Result<Name>> {
    return this.valueOf(name, args);
  }

  /** The bytes of a call that gives a Blob, a part at a time. */
  async *download<Name extends BlobCall>(
    name: Name,
    ...args: Parameters<Engine[Name]>
  ): AsyncIterable<Buffer> {
    const outcome = (await this.perform(name, args)) as JSHandle<{ value: Blob }>;
    const size = await outcome.evaluate(({ value }) => value.size);
    for (let from = 0; from < size; from += BYTES_PER_READ) {
      const url = await outcome.evaluate(
        ({ value }, [start, end]) =>
          new Promise<string>((resolve, reject) => {
            const reader = new FileReader();
            reader.onload = () => resolve(reader.result as string);
            reader.onerror = () => reject(reader.error);
            reader.readAsDataURL(value.slice(start, end));
          }),
        [from, from + BYTES_PER_READ],
      );
      yield Buffer.from(url.slice(url.indexOf(',') + 1), 'base64');
    }
    await outcome.dispose();
  }

  /** The page reads them from where they lie. */
  async linkFiles(paths: string[], knownOnly = false): Promise<Result<'linkFiles'>> {
    const input = await this.page.evaluateHandle(() =>
      Object.assign(document.createElement('input'), { type: 'file', multiple: true }),
    );
    await input.setInputFiles(paths);
    const files = await input.evaluateHandle((element) => [...(element.files ?? [])]);
    return this.valueOf('linkFiles', [files, { paths, knownOnly }]);
  }

  async addText(name: string, text: string): Promise<Result<'addFiles'>> {
    const files = await this.page.evaluateHandle((file) => [new File([file.text], file.name)], {
      name,
      text,
    });
    return this.valueOf('addFiles', [files]);
  }
}
