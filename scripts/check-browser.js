// Drives the page of examples/routes in headless Chromium. CHROMIUM names the browser if it is not on the PATH.
const assert = require('node:assert/strict');
const { execFileSync, spawn } = require('node:child_process');
const { existsSync } = require('node:fs');
const { delimiter, join } = require('node:path');
const { chromium } = require('playwright-core');

const root = join(__dirname, '..');
const FIELDS = ['name', 'email', 'age', 'password'];

function findBrowser() {
  const onPath = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? [...onPath, chromium.executablePath()].find(existsSync);
  if (!found) throw new Error('Chromium was not found. Install it, or set CHROMIUM to its path.');
  return found;
}

async function addressOf(server) {
  for await (const line of server.stdout) return /http:\S+/.exec(line)[0];
  throw new Error('The example did not start.');
}

async function drive(page, address) {
  const [posts, crashes] = [[], []];
  page.on('request', (request) => request.method() === 'POST' && posts.push(request.postDataJSON()));
  page.on('pageerror', (error) => crashes.push(error));

  async function submit(values, status) {
    for (const field of FIELDS) await page.fill(`[name=${field}]`, values[field]);
    await page.click('button');
    await page.getByRole('status').filter({ hasText: status }).waitFor();
    return page.locator('form em').allTextContents();
  }

  const reply = await page.goto(address);
  assert.equal(reply.headers()['content-security-policy'], "default-src 'self'");
  assert.equal(await page.textContent('#engine'), 'interpreted');

  assert.deepEqual(await submit({ name: 'Ada', email: 'nobody', age: '17', password: 'long enough' }, 'Not sent.'), [
    '',
    'email must be an email address',
    'age must be at least 18',
    '',
  ]);
  assert.deepEqual(posts, []);
  console.log('ok: the page validates with the DTO, and sends nothing');

  const good = { name: ' <b>Ada</b> ', email: 'Ada@Example.com', age: '36', password: 'long enough' };
  assert.deepEqual(await submit(good, /^Welcome, <b>Ada<\/b>\. You are member 1, since \d{4}\.$/), ['', '', '', '']);
  assert.deepEqual(posts, [{ name: '<b>Ada</b>', email: 'ada@example.com', age: 36, password: 'long enough' }]);
  console.log('ok: the client posts, and gives an instance');

  assert.deepEqual(await submit(good, 'The server refused.'), ['', 'email is already taken', '', '']);
  assert.deepEqual(crashes, []);
  console.log("ok: the server's issues stand beside their fields");
}

async function main() {
  const executablePath = findBrowser();
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '-p', 'examples', '--noCheck'], { cwd: root });
  const server = spawn(process.execPath, ['build/examples/routes/main.js', '0'], {
    cwd: root,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  let browser;
  try {
    const address = await addressOf(server);
    browser = await chromium.launch({ executablePath });
    await drive(await browser.newPage(), address);
  } finally {
    server.kill();
    await browser?.close();
  }
}

main().catch((error) => {
  console.error(error);
  process.exit(1);
});
