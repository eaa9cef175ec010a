// Installing the app is half the cost of a short test. So a worker lends one browser context to
// test after test, with the app's files still cached and everything else wiped.

/** What these do to a context would reach the next test, so it is not kept after one of them. */
const LASTING = [
  'addInitScript',
  'close',
  'exposeBinding',
  'exposeFunction',
  'grantPermissions',
  'route',
  'setExtraHTTPHeaders',
  'setGeolocation',
];

export class KeptContext {
  #create;
  #context;
  #isChanged = false;

  constructor(create) {
    this.#create = create;
  }

  /** `openTablet` gives the context a blank page and its clock. */
  async lend(openTablet) {
    this.#context ??= this.#watch(await this.#create());
    const tablet = await openTablet(this.#context);
    const session = await this.#context.newCDPSession(tablet.page);
    await session.send('Storage.clearDataForOrigin', {
      origin: tablet.url,
      storageTypes: 'cookies,indexeddb,local_storage',
    });
    await session.detach();
    await this.#context.setOffline(false);
    this.#isChanged = false;
    return tablet;
  }

  /** It waits offline, so that its service worker cannot bring the last test's visits to the next. */
  async takeBack() {
    if (this.#isChanged) {
      await this.#context.close();
      this.#context = undefined;
      return;
    }
    for (const page of this.#context.pages()) await page.close();
    await this.#context.setOffline(true);
  }

  #watch(context) {
    for (const name of LASTING) {
      const method = context[name].bind(context);
      context[name] = (...args) => {
        this.#isChanged = true;
        return method(...args);
      };
    }
    return context;
  }
}
