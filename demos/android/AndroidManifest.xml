<?xml version="1.0" encoding="utf-8"?>
<manifest xmlns:android="http://schemas.android.com/apk/res/android" package="org.anyblend.test">
  <uses-feature android:glEsVersion="0x00020000" android:required="true" />
  <application android:label="anyblend" android:hasCode="false" android:allowBackup="false"
      android:extractNativeLibs="false">
    <activity android:name="android.app.NativeActivity" android:exported="true"
        android:theme="@android:style/Theme.Black.NoTitleBar.Fullscreen"
        android:screenOrientation="sensorLandscape"
        android:configChanges="orientation|screenSize|screenLayout|keyboardHidden">
      <meta-data android:name="android.app.lib_name" android:value="anyblend_test" />
      <intent-filter>
        <action android:name="android.intent.action.MAIN" />
        <category android:name="android.intent.category.LAUNCHER" />
      </intent-filter>
    </activity>
  </application>
</manifest>
