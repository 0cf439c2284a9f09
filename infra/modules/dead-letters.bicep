// An account of their own: Event Grid must be able to write to all of it, which on the app's would let it read recordings.

import { deleteAfter } from 'lifecycle.bicep'

@minLength(3)
param name string
param location string
param tags object
param topicPrincipalId string
param appPrincipalId string

var blobDataContributor = 'ba92f5b4-2d11-453d-a403-e96b0029c9fe'

resource account 'Microsoft.Storage/storageAccounts@2025-06-01' = {
  name: name
  location: location
  tags: tags
  kind: 'StorageV2'
  sku: { name: 'Standard_LRS' }
  properties: { allowSharedKeyAccess: false, allowBlobPublicAccess: false, minimumTlsVersion: 'TLS1_2' }

  resource blobs 'blobServices' = {
    name: 'default'
    properties: { deleteRetentionPolicy: { enabled: false }, isVersioningEnabled: false }
    resource letters 'containers' = { name: 'dead-letters' }
  }

  // They hold file names. The app removes each within minutes, and this rule holds even while it is stopped.
  resource lifecycle 'managementPolicies' = {
    name: 'default'
    properties: { policy: { rules: [deleteAfter(blobs::letters.name, 30)] } }
  }
}

resource mayWrite 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  name: guid(account.id, topicPrincipalId, blobDataContributor)
  scope: account
  properties: {
    roleDefinitionId: subscriptionResourceId('Microsoft.Authorization/roleDefinitions', blobDataContributor)
    principalId: topicPrincipalId
    principalType: 'ServicePrincipal'
  }
}

resource mayCollect 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  name: guid(account.id, appPrincipalId, blobDataContributor)
  scope: account
  properties: {
    roleDefinitionId: subscriptionResourceId('Microsoft.Authorization/roleDefinitions', blobDataContributor)
    principalId: appPrincipalId
    principalType: 'ServicePrincipal'
  }
}

output id string = account.id
output containerName string = account::blobs::letters.name
output containerUrl string = '${account.properties.primaryEndpoints.blob}${account::blobs::letters.name}'
