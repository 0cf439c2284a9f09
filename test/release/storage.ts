import type { TableClient } from "@azure/data-tables";
import type { ContainerClient } from "@azure/storage-blob";
import { listNames, readBlob } from "../../shared/storage/blobs";

const unquoted = (etag) => etag.replaceAll('"', "");

/** Every blob and row of an account. JSON is kept as JSON, so that it can be read. */
export async function dumpStorage({ containers, tables }) {
  const blobs = [];
  for (const container of Object.values<ContainerClient>(containers)) {
    for (const name of await listNames(container, "")) {
      const { etag, metadata, contentType } = await container.getBlobClient(name).getProperties();
      const bytes = await readBlob(container, name);
      const content = /^[[{]/.test(bytes.toString())
        ? { json: JSON.parse(bytes.toString()) }
        : { base64: bytes.toString("base64") };
      blobs.push({ container: container.containerName, name, etag: unquoted(etag), contentType, metadata, ...content });
    }
  }
  const rows = [];
  for (const table of Object.values<TableClient>(tables)) {
    for await (const entity of table.listEntities()) {
      rows.push({ table: table.tableName, entity: { ...entity, etag: undefined, timestamp: undefined } });
    }
  }
  return { blobs, rows };
}

/** Writes a dump through the SDK alone. Storage chooses ETags, so the rows get the new ones. */
export async function loadStorage({ containers, tables }, { blobs, rows }) {
  let text = JSON.stringify(rows);
  for (const { container, name, etag, contentType, metadata, json, base64 } of blobs) {
    const bytes = json ? Buffer.from(JSON.stringify(json)) : Buffer.from(base64, "base64");
    const reply = await containers[container]
      .getBlockBlobClient(name)
      .uploadData(bytes, { metadata, blobHTTPHeaders: { blobContentType: contentType } });
    text = text.replaceAll(etag, unquoted(reply.etag));
  }
  for (const { table, entity } of JSON.parse(text)) await tables[table].createEntity(entity);
}
