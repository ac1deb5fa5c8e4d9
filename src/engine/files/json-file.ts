export const jsonFile = (content: object): Blob =>
  new Blob([`${JSON.stringify(content, undefined, 2)}\n`], { type: 'application/json' });
