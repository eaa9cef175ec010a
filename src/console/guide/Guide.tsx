import { h, type ComponentChildren, type JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { pathOf } from '../../ui/browser/navigation.ts';
import './guide.css';
import { blocksOf, spansOf, type Block, type Span } from './markdown.ts';

const DOCS = '../../../docs/';
// Built in, so that an office with no internet has the guide of its own release.
const GUIDES = import.meta.glob<string>('../../../docs/*.ja.md', {
  query: '?raw',
  import: 'default',
  eager: true,
});
const IMAGES = import.meta.glob<string>('../../../docs/images/*.png', {
  import: 'default',
  eager: true,
});
const FIRST_GUIDE = 'office-guide';
/** These are read in turn. The rest are for look-up, and are listed after them. */
const MAIN_GUIDES = ['install', FIRST_GUIDE, 'reader-guide', 'trouble'];

function linkTo(target: string, words: string, current: string): ComponentChildren {
  const [file = '', heading] = target.split('#');
  const isGuide = file === '' || DOCS + file in GUIDES;
  // The other pages are in English, for whoever runs the server.
  if (!isGuide) return words;
  return <a href={pathOf('guide', file.replace('.ja.md', '') || current, heading)}>{words}</a>;
}

function spanView(span: Span, guide: string): ComponentChildren {
  switch (span.kind) {
    case 'plain':
      return span.words;
    case 'bold':
      return <b>{span.words}</b>;
    case 'code':
      return <code>{span.words}</code>;
    case 'image':
      return <img src={IMAGES[DOCS + span.target]} alt={span.words} />;
    case 'link':
      return linkTo(span.target, span.words, guide);
  }
}

function blockView(block: Block, guide: string): ComponentChildren {
  const each = (tag: string, parts: string[]): ComponentChildren =>
    parts.map((words) =>
      h(
        tag,
        {},
        spansOf(words).map((span) => spanView(span, guide)),
      ),
    );
  switch (block.kind) {
    case 'heading':
      return h(`h${block.level}`, { id: block.words }, block.words);
    case 'paragraph':
      return each('p', [block.words]);
    case 'code':
      return <pre>{block.words}</pre>;
    case 'steps':
      return <ol>{each('li', block.items)}</ol>;
    case 'bullets':
      return <ul>{each('li', block.items)}</ul>;
    case 'table':
      return (
        <table>
          <thead>
            <tr>{each('th', block.head)}</tr>
          </thead>
          <tbody>
            {block.rows.map((row, index) => (
              <tr key={index}>{each('td', row)}</tr>
            ))}
          </tbody>
        </table>
      );
  }
}

function headingsOf(markdown: string, level: number): string[] {
  return blocksOf(markdown).flatMap((block) =>
    block.kind === 'heading' && block.level === level ? block.words : [],
  );
}

function Contents({ current }: { current: string }): JSX.Element {
  const files = new Set([
    ...MAIN_GUIDES.map((name) => `${DOCS}${name}.ja.md`),
    ...Object.keys(GUIDES),
  ]);
  return (
    <nav>
      {[...files].map((file) => {
        const markdown = GUIDES[file] ?? '';
        const name = file.slice(DOCS.length).replace('.ja.md', '');
        return (
          <div key={name}>
            <a href={pathOf('guide', name)} aria-current={name === current ? 'page' : undefined}>
              {headingsOf(markdown, 1)}
            </a>
            {name === current &&
              headingsOf(markdown, 2).map((heading) => (
                <a key={heading} class="part" href={pathOf('guide', name, heading)}>
                  {heading}
                </a>
              ))}
          </div>
        );
      })}
    </nav>
  );
}

/** The Japanese guides. They hold nothing of the office's, so they need no sign-in. */
export function Guide({ name, heading = '' }: { name: string; heading?: string }): JSX.Element {
  const current = `${DOCS}${name}.ja.md` in GUIDES ? name : FIRST_GUIDE;
  const markdown = GUIDES[`${DOCS}${current}.ja.md`] ?? '';
  useEffect(() => {
    document.title = headingsOf(markdown, 1).join();
    scrollTo(0, 0);
    document.getElementById(heading)?.scrollIntoView();
  }, [markdown, heading]);
  return (
    <>
      <header class="menu" lang="ja">
        <p class="brand">手引き</p>
        <Contents current={current} />
        <a class="button" href="#/">
          事務所の画面へ
        </a>
      </header>
      <main lang="ja">
        <article key={current} class="guide card">
          {blocksOf(markdown).map((block) => blockView(block, current))}
        </article>
      </main>
    </>
  );
}
