import type { ComponentChildren, JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { MIN_PASSWORD_LENGTH } from '../../protocol/version.ts';
import { TextField } from '../../ui/forms/fields.tsx';
import { t } from '../../ui/i18n/language.ts';
import { LanguageSwitch } from '../../ui/components/LanguageSwitch.tsx';
import { goTo } from '../../ui/browser/navigation.ts';
import { addressOf, isSignedOut, revision, send } from '../api.ts';
import { Form } from '../parts/Form.tsx';
import { useFields } from '../parts/use-fields.ts';

async function enter(call: string, body: object): Promise<void> {
  await send(addressOf(call), body);
  isSignedOut.value = false;
  revision.value += 1;
}

function goHome(): void {
  goTo('#/', 'replaceState');
}

function Door({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <main class="door card stack">
      <h1>{title}</h1>
      {children}
      <LanguageSwitch />
    </main>
  );
}

function UserNameField(props: { value: string; onChange(value: string): void }): JSX.Element {
  return (
    <TextField label={t('ユーザー名', 'User name')} autocomplete="username" required {...props} />
  );
}

/** `returning` is whose sign-in has expired. Nobody else inherits their half-filled page. */
export function SignInForm({ returning }: { returning?: string }): JSX.Element {
  const { values, bind } = useFields({ name: returning ?? '', password: '' });
  const submit = async (): Promise<void> => {
    const name = values.name.trim();
    await enter('sign-in', { ...values, name });
    if (returning !== undefined && returning !== name) location.reload();
  };
  return (
    <Form needs="view" label={t('サインイン', 'Sign in')} onSubmit={submit}>
      <UserNameField {...bind('name')} />
      <TextField
        label={t('パスワード', 'Password')}
        kind="password"
        autocomplete="current-password"
        required
        {...bind('password')}
      />
    </Form>
  );
}

export function SignIn(): JSX.Element {
  return (
    <Door title={t('検針 事務所', 'Kenshin office')}>
      <SignInForm />
      <p class="soft">
        {t(
          'パスワードを忘れたときは、管理者に「設定」から再設定のリンクを作ってもらってください。',
          'If you forget your password, an admin can make you a new link under Settings.',
        )}
      </p>
    </Door>
  );
}

export function SetUp({
  code,
  invited,
}: {
  code: string;
  invited: string | undefined;
}): JSX.Element {
  const { values, bind } = useFields({ name: invited ?? '', password: '' });
  const isLongEnough = values.password.length >= MIN_PASSWORD_LENGTH;
  const submit = (): Promise<void> =>
    enter('set-up', { ...values, name: values.name.trim(), code }).then(goHome);
  return (
    <Door
      title={
        invited
          ? t(`${invited} のパスワード`, `A password for ${invited}`)
          : t('最初のユーザーを作る', 'Create the first user')
      }
    >
      <Form
        needs="view"
        label={t('はじめる', 'Start')}
        onSubmit={isLongEnough ? submit : undefined}
      >
        {!invited && <UserNameField {...bind('name')} />}
        <TextField
          label={t('パスワード', 'Password')}
          hint={t(`${MIN_PASSWORD_LENGTH} 文字以上`, `At least ${MIN_PASSWORD_LENGTH} characters`)}
          kind="password"
          autocomplete="new-password"
          {...bind('password')}
        />
      </Form>
    </Door>
  );
}

/** A real office has no such route, and shows its sign-in page. */
export function DemoSignIn(): null {
  useEffect(() => void enter('demo', {}).then(goHome, goHome), []);
  return null;
}
