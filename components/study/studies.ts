import { readStudy, studyChunks } from '../../src/study/file/study.ts';
import { download, inSlices, stemOf } from '../export/files.ts';
import { sentence } from '../format.ts';
import type { Page } from '../shell/page.ts';
import { MapShelf } from '../state/map-shelf.ts';
import { NO_TALK, personal, said } from '../state/talk.ts';
import { studyText as words } from '../strings/study.ts';
import { Autosave } from './autosave.ts';
import { begin } from './begin.ts';
import { exhibitedWork, type Exhibit } from './gallery.ts';
import type { Recorder } from './recorder.ts';
import { talkHtml } from './talk-file.ts';
import { nameOf, studyOf, viewsOf, workOf, type Work } from './work.ts';

/** Opens and saves studies for the page. Whatever is opened is read in full first, and the open work is kept. */
export class Studies {
  readonly autosave: Autosave;

  constructor(readonly page: Page) {
    const { store, maps, notices } = page;
    this.autosave = new Autosave(
      () => this.work,
      (problem) => (problem ? notices.report('autosave', problem) : notices.clear('autosave')),
    );
    store.subscribe(() => store.dragging || this.autosave.changed());
    maps.painter.subscribe(() => this.autosave.changed(maps.painter.state === 'painting'));
  }

  get work(): Work {
    const { view, talk } = this.page.store;
    const { shelf, all, map } = this.page.maps;
    return { view, talk, maps: shelf.contents(viewsOf({ view, talk }), [...all, ...(map?.companions ?? [])]) };
  }

  async begin(link: string | null): Promise<void> {
    if (!this.page.opened) await begin(this, link);
    else this.autosave.start();
  }

  async showDialog(): Promise<void> {
    const { StudyDialog } = await import('./study-dialog.ts');
    if (!document.querySelector('study-dialog'))
      document.body.append(Object.assign(new StudyDialog(), { studies: this }));
  }

  /** Puts the work on the page, at `view` if that is not its own. */
  show(work: Work, view = work.view): void {
    const { store, maps } = this.page;
    maps.shelf = new MapShelf(work.maps, viewsOf(work));
    store.replace({ ...view, ...personal(store.view) }, work.talk);
  }

  async openFiles([file, ...more]: readonly File[]): Promise<void> {
    const { store, notices } = this.page;
    if (more.length > 0) return notices.report('file', words.oneFile);
    if (!file) return;
    await this.opening(file.name, async () => {
      if (/\.(ring|ode)$/i.test(file.name)) {
        const { openModelFile } = await import('../editor/open-file.ts');
        notices.clear('file');
        await openModelFile(file, store);
      } else this.switchTo(workOf(readStudy(new Uint8Array(await file.arrayBuffer()))));
    });
  }

  /** Whether it was opened. */
  openExhibit(exhibit: Exhibit): Promise<boolean> {
    return this.opening(said(exhibit.title), async () => this.switchTo(await exhibitedWork(exhibit)));
  }

  reopen(id: string, name: string): Promise<boolean> {
    return this.opening(name, async () => {
      const restored = await this.autosave.restore(id);
      if (!restored) throw new Error(words.gone);
      this.switchTo(restored.work, restored.recorder);
      if (restored.lost) this.page.notices.report('autosave', words.mapsLost);
    });
  }

  /** The view and its map stay. */
  startAfresh(): void {
    const { store, maps } = this.page;
    const shown = maps.saved;
    this.autosave.stop();
    this.show({ view: store.view, talk: NO_TALK, maps: shown });
    this.autosave.start();
  }

  /** Gives the file that was handed to the browser. Throws InputError. */
  async save(kind: 'study' | 'talk'): Promise<File> {
    const { work } = this;
    const parts = kind === 'talk' ? await talkHtml(work) : await inSlices(collecting(studyChunks(studyOf(work))));
    const [ending, type] = kind === 'talk' ? ['html', 'text/html'] : ['ringmap', 'application/octet-stream'];
    const file = new File(parts as BlobPart[], `${stemOf(nameOf(work))}.${ending}`, { type });
    download(file);
    return file;
  }

  private switchTo(work: Work, recorder?: Recorder): void {
    const { notices, store } = this.page;
    const name = nameOf(store);
    const earlier = this.autosave.stop();
    this.show(work);
    this.autosave.start(recorder);
    for (const topic of ['link', 'welcome'] as const) notices.clear(topic);
    notices.post('file', () => {
      const back = [words.goBack, () => void this.reopen(earlier, name)] as const;
      const tour = [words.presentIt, () => this.page.presenter.start(0)] as const;
      return { lines: [words.opened(nameOf(work))], actions: work.talk.scenes.length > 0 ? [tour, back] : [back] };
    });
  }

  private async opening(name: string, open: () => Promise<void>): Promise<boolean> {
    try {
      await open();
      return true;
    } catch (error) {
      this.page.notices.report('file', words.notOpened(name, sentence(error)));
      return false;
    }
  }
}

function* collecting(chunks: Iterable<Uint8Array>): Generator<unknown, Uint8Array[]> {
  const all: Uint8Array[] = [];
  for (const chunk of chunks) yield all.push(chunk);
  return all;
}
