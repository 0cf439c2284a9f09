// A Speech or Language account that the app may use: a new one, or one that exists anywhere.

@description('"new", or a resource id.')
param account string
param newName string
param kind string
param sku string
param roleId string
param location string
param tags object
param appPrincipalId string

var isNew = account == 'new'
var idParts = split(isNew ? resourceId('Microsoft.CognitiveServices/accounts', newName) : account, '/')

resource created 'Microsoft.CognitiveServices/accounts@2025-06-01' = if (isNew) {
  name: newName
  location: location
  tags: tags
  kind: kind
  sku: { name: sku }
  // Entra ID works only through a custom subdomain.
  properties: { customSubDomainName: newName, disableLocalAuth: true, publicNetworkAccess: 'Enabled' }
}

module access 'ai-access.bicep' = {
  scope: resourceGroup(idParts[2], idParts[4])
  dependsOn: [created]
  params: { name: idParts[8], roleId: roleId, appPrincipalId: appPrincipalId }
}

output endpoint string = access.outputs.endpoint
