import { deleteAfter } from 'lifecycle.bicep'

@minLength(3)
param name string
param location string
param tags object
param dataLake bool
param resultDays int
param inboxDays int
param appPrincipalId string
param operatorId string

var containerNames = ['inbox', 'work', 'results', 'config', 'analytics', 'deployments']
var queueNames = ['uploads', 'uploads-poison', 'finished']
var tableNames = ['calls', 'state']

// These cover the whole account, as the Functions host and the task hub make containers, queues and tables of their own.
var appRoleIds = [
  'b7e6dc6d-f1e8-4753-8033-0f276bb0955b' // Storage Blob Data Owner, which also signs Speech's links
  '974c5e8b-45b9-4653-ba55-5f855dd0fb88' // Storage Queue Data Contributor
  '0a9a7e1f-b9d0-4cc4-a60d-0319b160aaa3' // Storage Table Data Contributor
]

var operatorGrants = [
  { container: 'inbox', roleId: 'ba92f5b4-2d11-453d-a403-e96b0029c9fe' } // Storage Blob Data Contributor
  { container: 'config', roleId: 'ba92f5b4-2d11-453d-a403-e96b0029c9fe' }
  { container: 'results', roleId: '2a2b9908-6ea1-4ae2-8e65-a410df84e7d1' } // Storage Blob Data Reader
  { container: 'analytics', roleId: '2a2b9908-6ea1-4ae2-8e65-a410df84e7d1' }
]

resource account 'Microsoft.Storage/storageAccounts@2025-06-01' = {
  name: name
  location: location
  tags: tags
  kind: 'StorageV2'
  sku: { name: 'Standard_LRS' }
  properties: {
    allowSharedKeyAccess: false
    allowBlobPublicAccess: false
    defaultToOAuthAuthentication: true
    supportsHttpsTrafficOnly: true
    minimumTlsVersion: 'TLS1_2'
    isHnsEnabled: dataLake
  }

  // Each of these would keep the text, or the name, of what the app has erased or corrected.
  resource blobs 'blobServices' = {
    name: 'default'
    properties: {
      deleteRetentionPolicy: { enabled: false }
      containerDeleteRetentionPolicy: { enabled: false }
      isVersioningEnabled: false
      restorePolicy: { enabled: false }
      changeFeed: { enabled: false }
    }
    resource containers 'containers' = [for containerName in containerNames: { name: containerName }]
  }

  resource queueService 'queueServices' = {
    name: 'default'
    resource queues 'queues' = [for queueName in queueNames: { name: queueName }]
  }

  resource tableService 'tableServices' = {
    name: 'default'
    resource tables 'tables' = [for tableName in tableNames: { name: tableName }]
  }

  // The app clears work and results itself. These rules hold even while it is stopped.
  resource lifecycle 'managementPolicies' = {
    name: 'default'
    properties: {
      policy: {
        rules: concat(
          [deleteAfter('work', 7)],
          resultDays > 0 ? [deleteAfter('results', resultDays)] : [],
          inboxDays > 0 ? [deleteAfter('inbox', inboxDays)] : []
        )
      }
    }
  }
}

resource appRoles 'Microsoft.Authorization/roleAssignments@2022-04-01' = [
  for roleId in appRoleIds: {
    name: guid(account.id, appPrincipalId, roleId)
    scope: account
    properties: {
      roleDefinitionId: subscriptionResourceId('Microsoft.Authorization/roleDefinitions', roleId)
      principalId: appPrincipalId
      principalType: 'ServicePrincipal'
    }
  }
]

resource operatorRoles 'Microsoft.Authorization/roleAssignments@2022-04-01' = [
  for grant in operatorGrants: if (!empty(operatorId)) {
    name: guid(account.id, grant.container, operatorId, grant.roleId)
    scope: account::blobs::containers[indexOf(containerNames, grant.container)]
    properties: {
      roleDefinitionId: subscriptionResourceId('Microsoft.Authorization/roleDefinitions', grant.roleId)
      principalId: operatorId
    }
  }
]

output name string = account.name
