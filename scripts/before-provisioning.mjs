// azd runs this before it provisions, with its environment's values. It only warns, as Microsoft's list of regions grows.

/** With conversation and abstractive summarization, by Microsoft's "Language service supported regions" of April 2025. */
const SUMMARIZING_REGIONS = `
  australiaeast canadacentral centralus chinanorth3 eastus eastus2 francecentral germanywestcentral italynorth japaneast
  northcentralus northeurope southcentralus southeastasia switzerlandnorth uksouth usgovarizona usgovvirginia westeurope
  westus westus2`
  .trim()
  .split(/\s+/);

const { USE_LANGUAGE, REGION_FOR_LANGUAGE, AZURE_LOCATION } = process.env;
const region = (REGION_FOR_LANGUAGE || AZURE_LOCATION || "").toLowerCase().replaceAll(" ", "");

if ((USE_LANGUAGE || "new") === "new") {
  console.log(`
If this subscription has never had an Azure Language resource, provisioning fails with ResourceKindRequireAcceptTerms.
Create one in the Azure portal, accept the Responsible AI terms there, delete it, and run azd up again.`);

  if (!SUMMARIZING_REGIONS.includes(region)) {
    const finding = region
      ? `Microsoft does not list ${region} for conversation summarization, so every call's summaries may fail there.`
      : "Conversation summarization exists only in some regions.";
    console.log(`
${finding}
Put Language elsewhere with "azd env set REGION_FOR_LANGUAGE <region>", which sends calls' text to that region:
${SUMMARIZING_REGIONS.join(", ")}.`);
  }
}
