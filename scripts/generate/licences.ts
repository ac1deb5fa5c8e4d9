// The built page carries these libraries, so it carries their licences too.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

const IMPORTED_PACKAGE = /(?:from |import\()'((?:@[\w-]+\/)?[a-z][\w.-]*)['/]/g;

const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));
const sources = readdirSync('src', { recursive: true, encoding: 'utf8' }).filter((name) =>
  name.endsWith('.ts'),
);
const names = new Set(
  sources.flatMap((name) =>
    [...readFileSync(`src/${name}`, 'utf8').matchAll(IMPORTED_PACKAGE)].map((match) => match[1]),
  ),
);
// Its files are fetched, not imported.
names.add('h5wasm-plugins');
// The loop also visits what it adds.
for (const name of names) {
  for (const needed of Object.keys(packages[`node_modules/${name}`]?.dependencies ?? {})) names.add(needed);
}

const notices = [...names].sort().flatMap((name) => {
  const folder = `node_modules/${name}`;
  if (!packages[folder] || name.startsWith('@types/')) return [];
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  const texts = files.map((file) => readFileSync(`${folder}/${file}`, 'utf8').trim());
  return `== ${name} ${packages[folder].version} ==\n\n${texts.join('\n\n') || packages[folder].license}\n`;
});
mkdirSync('public/generated', { recursive: true });
writeFileSync('public/generated/licences.txt', notices.join('\n'));
