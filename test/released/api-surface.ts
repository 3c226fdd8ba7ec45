/** One line for each thing that a program could rely on: a route, role, field, type or allowed value. */
export function surfaceOf(document) {
  const lines = new Set();
  const visited = new Set();

  function walk(schema, at, side) {
    if (schema.$ref) {
      const name = schema.$ref.split('/').at(-1);
      lines.add(`${at} is ${name}`);
      if (visited.has(`${side} ${name}`)) return;
      visited.add(`${side} ${name}`);
      walk(document.components.schemas[name], `${side} ${name}`, side);
      return;
    }
    const values = schema.enum ?? ('const' in schema ? [schema.const] : undefined);
    if (values) for (const value of values) lines.add(`${at} = ${value}`);
    else if (schema.type && !schema.properties && !schema.items) lines.add(`${at}: ${schema.type}`);
    for (const option of [schema.anyOf, schema.oneOf, schema.allOf].flatMap((list) => list ?? []))
      walk(option, at, side);
    if (schema.items) walk(schema.items, `${at}[]`, side);
    if (schema.propertyNames?.enum) walk(schema.propertyNames, `${at} key`, side);
    if (typeof schema.additionalProperties === 'object') walk(schema.additionalProperties, `${at}.*`, side);
    for (const [name, property] of Object.entries(schema.properties ?? {})) {
      const required = schema.required?.includes(name) ?? false;
      if (required) lines.add(side === 'request' ? `needs ${at}.${name}` : `always ${at}.${name}`);
      lines.add(`has ${at}.${name}`);
      walk(property, `${at}.${name}`, side);
    }
  }

  for (const [path, methods] of Object.entries(document.paths)) {
    for (const [method, { operationId: id, description, parameters, requestBody, responses }] of Object.entries(
      methods,
    )) {
      lines.add(`route ${method.toUpperCase()} ${path} is ${id}`);
      for (const role of description.match(/^Roles: (.*)/)?.[1].split(', ') ?? ['public'])
        lines.add(`role ${role} may ${id}`);
      const properties = Object.fromEntries(parameters.map(({ name, schema }) => [name, schema]));
      const required = parameters.filter((each) => each.required).map(({ name }) => name);
      walk({ properties, required }, `request ${id} parameters`, 'request');
      for (const { schema } of Object.values(requestBody?.content ?? {})) walk(schema, `request ${id} body`, 'request');
      for (const [status, { content }] of Object.entries(responses)) {
        for (const { schema } of Object.values(content)) walk(schema, `response ${id} ${status}`, 'response');
      }
    }
  }
  return [...lines].sort();
}

/** What would break a program written against `released`: anything lost, or a new demand on an old request. */
export function breaks(released, current) {
  const [before, after] = [new Set(released), new Set(current)];
  const lost = released.filter((line) => !after.has(line) && !line.startsWith('needs '));
  const isOld = (object) => released.some((line) => line.startsWith(`has ${object}.`));
  const demanded = current.filter(
    (line) => line.startsWith('needs ') && !before.has(line) && isOld(line.slice(6, line.lastIndexOf('.'))),
  );
  return [...lost.map((line) => `lost: ${line}`), ...demanded.map((line) => `new: ${line}`)];
}
