import { InputError } from "@hedgeline/sim-core";
import { expect, test } from "vitest";
import { describeFault, parseAddress } from "../../packages/runner/src/cluster/address.ts";

test.each([
  ["redis://queue", "redis://queue:6379", undefined, undefined],
  [" REDIS://queue:7000/3?wait=2 ", "redis://queue:7000/3", undefined, undefined],
  ["redis://:se%40cret@queue", "redis://queue:6379", undefined, "se@cret"],
  ["redis://secret@queue", "redis://queue:6379", undefined, "secret"],
  ["rediss://ann:s@e/c#r?e:t%@[::1]:7000", "rediss://[::1]:7000", "ann", "s@e/c#r?e:t%"],
])("reads %s", (url, shown, username, password) => {
  const address = parseAddress(url);
  expect(address.shown).toBe(shown);
  expect(address.options.username).toBe(username);
  expect(address.options.password).toBe(password);
});

test.each([
  [":secret@queue", "must be an address"],
  ["http://:secret@queue", "must be an address"],
  ["redis://:secret", "must be an address"],
  ["redis://:secret@queue:70000", "must be an address"],
  ["redis://queue?password=secret", "but no other"],
  ["redis://:secret@queue?ca=ca.pem", "after rediss://"],
  ["redis://:secret@queue?wait=soon", "seconds above 0"],
  ["rediss://:secret@queue?ca=secret", "gives as ca: there is none"],
])("refuses %s without repeating it", (url, reason) => {
  expect(() => parseAddress(url)).toThrow(InputError);
  expect(() => parseAddress(url)).toThrow(reason);
  expect(() => parseAddress(url)).toThrow(/^(?!.*secret)/s);
});

test("takes the password out of what a server says", () => {
  const fault = new Error("ERR unknown command 'AUTH', with args beginning with: 'secret'");
  expect(describeFault(parseAddress("redis://:secret@queue"), fault)).toMatch(/with: '\*\*\*'$/);
});

test.each(["OOM", "a", "memory"])("keeps Redis's reason whole when the password is %s", (password) => {
  const reason = "OOM command not allowed when used memory > 'maxmemory'. script: 1f, on @user_script:3";
  expect(describeFault(parseAddress(`redis://:${password}@queue`), new Error(reason))).toBe(reason);
});
