// A module of its own, because a role is assigned from the resource group that the account is in.

param name string
param roleId string
param appPrincipalId string

resource account 'Microsoft.CognitiveServices/accounts@2025-06-01' existing = { name: name }

resource mayUse 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  name: guid(account.id, appPrincipalId, roleId)
  scope: account
  properties: {
    roleDefinitionId: subscriptionResourceId('Microsoft.Authorization/roleDefinitions', roleId)
    principalId: appPrincipalId
    principalType: 'ServicePrincipal'
  }
}

output endpoint string = 'https://${account.properties.customSubDomainName}.cognitiveservices.azure.com'
