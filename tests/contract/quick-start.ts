// The README's first subscription, through a client whose types are generated from docs/openapi.json.
import createClient from "openapi-fetch";
import type { components, paths } from "./artifacts/api.js";

declare const process: { env: Record<string, string> };

const api = createClient<paths>({ baseUrl: process.env.SERVER, headers: { Authorization: `Bearer ${process.env.KEY}` } });

function ok<T>(answer: { data?: T; error?: components["schemas"]["Problem"] }): T {
  if (answer.data === undefined) throw new Error(`${answer.error?.code}: ${answer.error?.detail}`);
  return answer.data;
}

function expect<T>(actual: T, expected: NoInfer<T>) {
  if (actual !== expected) throw new Error(`Expected ${expected}, but got ${actual}.`);
}

const feature = (feature: string) => ({ path: { id: "ann", feature } });
const mayUseApi = async () => ok(await api.GET("/api/v1/customers/{id}/entitlements/{feature}", { params: feature("api") })).allowed;

ok(await api.PUT("/api/v1/customers/{id}", { params: { path: { id: "ann" } }, body: { name: "Ann Lee", email: "ann@example.com", type: "company" } }));
const subscription = ok(await api.POST("/api/v1/subscriptions", { body: { customerId: "ann", price: "saas-business-monthly" } }));
const invoice = { path: { id: subscription.latestInvoice!.id } };
expect(await mayUseApi(), false);

expect(ok(await api.POST("/api/v1/invoices/{id}/payments", { params: invoice, body: { method: "bank_transfer" } })).status, "succeeded");
expect(await mayUseApi(), true);

const consume = (quantity: number) => api.POST("/api/v1/customers/{id}/entitlements/{feature}/consume", { params: feature("products"), body: { quantity } });
expect(ok(await consume(3)).remaining, 997);
expect((await consume(998)).error?.code, "limit_reached");

const list = ok(await api.GET("/api/v1/subscriptions", { params: { query: { customerId: "ann", product: "saas", consistent: true } } }));
expect(typeof list === "string" ? undefined : list.data[0].status, "active");
expect(ok(await api.GET("/api/v1/invoices/{id}/pdf", { params: invoice, parseAs: "text" })).slice(0, 4), "%PDF");

// @ts-expect-error The types know the enum's values, and so does the server.
expect((await api.POST("/api/v1/invoices/{id}/payments", { params: invoice, body: { method: "barter" } })).error?.code, "invalid_request");

console.log("The generated client ran the quick start.");
